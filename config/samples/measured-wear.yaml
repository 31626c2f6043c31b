# The plant is built, and its historian has logged one stack for two years.
# How fast does that stack wear, and on which date should it go?
apiVersion: stacklife.io/v1alpha1
kind: DegradationStudy
metadata:
  name: measured-wear
spec:
  scenario:
    # weather: {file: weather.csv}
    # degradation: {measured: {file: synthetic_log.csv, cells: 120, nominalCurrentA: 2800}}
    # Give every size of a plant that is built. A size that is left out is chosen for you.
    ppas:
      - {name: offshore, pricePerKWh: 0.0883, bookedKW: 1100}
    market:
      pricePerKWh: 0.11             # for the power that the contract lacks
      purchase: {}
    storage: {capacityKg: 500}
    demand: {kgPerHour: 7}
    electrolyzer:
      nominalPowerKW: 680
      curve:                        # of new stacks
        - {loadPercent: 25, energyKWhPerKg: 48.6}
        - {loadPercent: 60, energyKWhPerKg: 50.4}
        - {loadPercent: 100, energyKWhPerKg: 52.5}
    economics:
      projectYears: 15              # the years that are left when the log ends
  analyses:
    schedule: true
    scheduleStepMonths: 3
