# The plant is built, and its stacks take 12 % more energy than when they were new.
# It has 15 years left to run. When should these stacks go?
apiVersion: stacklife.io/v1alpha1
kind: DegradationStudy
metadata:
  name: stacks-in-service
spec:
  scenario:
    # weather: {file: weather.csv}
    # Give every size of a plant that is built. A size that is left out is chosen for you.
    ppas:
      - {name: onshore, pricePerKWh: 0.0729, bookedKW: 350000}
      - {name: solar, pricePerKWh: 0.0555, bookedKW: 250000}
    market:
      pricePerKWh: 0.11             # for the power that the contracts lack
      purchase: {}
    storage: {capacityKg: 300000}
    demand: {kgPerHour: 3200}
    electrolyzer:
      nominalPowerKW: 300000
      curve:                        # of new stacks
        - {loadPercent: 25, energyKWhPerKg: 48.6}
        - {loadPercent: 60, energyKWhPerKg: 50.4}
        - {loadPercent: 100, energyKWhPerKg: 52.5}
      maxStackHours: 90000
    degradation:
      wornPercent: 12               # the rise of the energy demand at full load so far
      operatedHours: 30000          # the hours that the present stacks have run
    economics:
      projectYears: 15              # the years that are left
      stackPriceDeclinePercentPerYear: 3
      lostDaysPerReplacement: 10
  analyses:
    schedule: true
