# Small studies of the fields that commit eac6803 added. That commit wrote stored/ from them.
# Never edit or regenerate this folder: it stands for what users have kept.
apiVersion: stacklife.io/v1alpha1
kind: Scenario
metadata: {name: day}
spec:
  weather: {file: day.csv, allowPartialYear: true}
  ppas: [{name: wind, pricePerKWh: 0.07}, {name: solar}]
  electrolyzer:
    nominalPowerKW: 20000
    curve:
      - {loadPercent: 20, energyKWhPerKg: 54}
      - {loadPercent: 50, energyKWhPerKg: 51}
      - {loadPercent: 100, energyKWhPerKg: 54}
    availabilityPercent: 97
    auxiliaryKWhPerKg: 2
  degradation: {percentPer1000Hours: 0.4}
  demand: {kgPerHour: 180}
---
apiVersion: stacklife.io/v1alpha1
kind: DegradationStudy
metadata: {name: market}
spec:
  scenarioRef: {name: day}
  scenario:
    market:
      prices: {file: day.csv, column: "price (EUR/MWh)", allowPartialYear: true}
      purchase: {feePerKWh: 0.015, peakFeePerKWYear: 20}
      sale: {feePerKWh: 0.002, maxKW: 5000}
      matching: {period: month}
    battery: {capexPerKWh: 250, hours: 2, capacityKWh: 8000}
  thresholdsPercent: [5, 10]
  tables: {parquet: true}
---
apiVersion: stacklife.io/v1alpha1
kind: DegradationStudy
metadata: {name: own-plant}
spec:
  scenarioRef: {name: day}
  scenario:
    ppas:
      - {name: wind, capexPerKW: 1500, maintenancePerKWYear: 40, lifeYears: 25, bookedKW: 30000}
      - {name: solar, pricePerKWh: 0.05, maxKW: 8000}
    electrolyzer: {maxStackHours: 40000}
    demand: {asProduced: true, pricePerKg: 7}
  thresholdsPercent: [5, 10]
---
apiVersion: stacklife.io/v1alpha1
kind: DegradationStudy
metadata: {name: financed}
spec:
  scenarioRef: {name: day}
  scenario:
    economics:
      projectYears: 8
      hydrogenPricePerKg: 8
      incomeTaxPercent: 25
      depreciation: {years: 5}
      debt: {sharePercent: 60, interestPercent: 5, years: 6}
      grantPercent: 10
      credit: {perKg: 0.5, years: 4}
      lostDaysPerReplacement: 10
  thresholdsPercent: [5, 10]
  analyses: {schedule: true}
---
apiVersion: stacklife.io/v1alpha1
kind: DegradationStudy
metadata: {name: in-service}
spec:
  scenarioRef: {name: day}
  scenario: {degradation: {wornPercent: 6}, economics: {projectYears: 6}}
  thresholdsPercent: [5, 10]
  analyses: {schedule: true}
