# What does the plant earn after tax and debt, and at which price does it break even?
# The terms below are examples. Put in your own.
apiVersion: stacklife.io/v1alpha1
kind: DegradationStudy
metadata:
  name: cash-flow
spec:
  scenario:
    # weather: {file: weather.csv}
    economics:
      projectYears: 25
      interestPercent: 10           # the return that the owners ask, after tax, inflation included
      hydrogenPricePerKg: 6         # for NPV, IRR and payback
      incomeTaxPercent: 25
      depreciation: {years: 10}     # or a table, as {percentByYear: [40, 30, 20, 10]}
      debt: {sharePercent: 60, interestPercent: 5, years: 15}
      inflationPercentPerYear: 2
      powerPriceTrendPercentPerYear: -1
      grantPercent: 10
      credit: {perKg: 0.5, years: 10}
      lostDaysPerReplacement: 10
      # taxLosses: carryForward     # if the owners have no other income to offset
      # constructionPercentByYear: [30, 70]
      # otherCosts: [{name: compressor, investment: 4000000, lifeYears: 15, perYear: 120000, perKg: 0.02}]
  analyses:
    schedule: true
