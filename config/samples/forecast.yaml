# When should I replace the stacks, given a price forecast and hourly matching from 2030?
# docs/guide/project.md explains each part. The values are examples.
apiVersion: stacklife.io/v1alpha1
kind: Scenario
metadata:
  name: forecast-plant
spec:
  # weather: {file: weather.csv, allowDifferentYears: true}
  ppas:
    - {name: onshore, pricePerKWh: 0.07, bookedKW: 30000}
    - {name: solar, pricePerKWh: 0.05, bookedKW: 20000}
  market:
    # prices: {file: synthetic_forecast.csv, years: {from: 2028, to: 2035, then: last}}
    purchase: {feePerKWh: 0.01, maxKW: 20000}
    sale: {feePerKWh: 0.002, maxKW: 20000}
    matching: {period: month, exemptUpToPerKWh: 0.02}
  electrolyzer:
    nominalPowerKW: 20000
    curve:
      - {loadPercent: 20, energyKWhPerKg: 54}
      - {loadPercent: 50, energyKWhPerKg: 51}
      - {loadPercent: 100, energyKWhPerKg: 54}
  storage: {capacityKg: 40000}
  demand: {kgPerHour: 200, shortfallPricePerKg: 9}
  economics: {startYear: 2028, projectYears: 15}
  timeline:
    - {year: 2030, parameter: market.matching.period, value: hour}
---
apiVersion: stacklife.io/v1alpha1
kind: DegradationStudy
metadata:
  name: forecast
spec:
  scenarioRef: {name: forecast-plant}
  analyses:
    schedule: true
  thresholdsPercent: [10, 15, 20, 25]
