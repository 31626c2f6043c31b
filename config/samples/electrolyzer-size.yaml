# What size of electrolyzer meets 3,200 kg/h most cheaply? A small one needs power in
# nearly every hour; a large one costs more, but can wait for the wind.
apiVersion: stacklife.io/v1alpha1
kind: DegradationStudy
metadata:
  name: electrolyzer-size
spec:
  # scenario: {weather: {file: weather.csv}}
  thresholdsPercent: [5, 10, 15, 20, 25, 30, 35]
  grid:
    - parameter: electrolyzer.nominalPowerKW
      range: {from: 250000, to: 500000, count: 6}
---
# The first study tries six sizes. This one finds the best size for each life of the stacks.
apiVersion: stacklife.io/v1alpha1
kind: DegradationStudy
metadata:
  name: electrolyzer-size-chosen
spec:
  scenario:
    # weather: {file: weather.csv}
    electrolyzer:
      maxNominalPowerKW: 500000
      curvePoints: 13 # with a chosen size, the default 37 take several times as long
  thresholdsPercent: [5, 10, 15, 20, 25]
