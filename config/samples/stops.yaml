# What do stops cost? NREL's electrolyzer model takes 147.8 µV for each shutdown of a
# PEM stack; the paper takes none. The first study counts stops, but does not avoid them.
apiVersion: stacklife.io/v1alpha1
kind: DegradationStudy
metadata:
  name: stops
spec:
  scenario:
    # weather: {file: weather.csv}
    degradation:
      stopBelowLoadPercent: 5
  grid:
    - parameter: degradation.stopMicrovolts
      values: [0, 147.8]
---
# A plant that follows market prices stops far more often. With a cost on starts it keeps
# its stacks warm through short pauses. The curve and both costs are examples.
apiVersion: stacklife.io/v1alpha1
kind: DegradationStudy
metadata:
  name: stops-avoided
spec:
  scenario:
    ppas: []
    market:
      # prices: {file: prices.csv}
      purchase: {feePerKWh: 0.01}
    electrolyzer:
      curve:
        - {loadPercent: 20, energyKWhPerKg: 54}
        - {loadPercent: 50, energyKWhPerKg: 51}
        - {loadPercent: 100, energyKWhPerKg: 54}
      standbyPercent: 1.5
    degradation:
      stopMicrovolts: 147.8
  thresholdsPercent: [5, 10, 15, 20, 25, 30, 35]
  grid:
    - parameter: electrolyzer.startCostPerKW
      values: [0, 0.05]
