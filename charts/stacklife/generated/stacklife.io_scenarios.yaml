---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: scenarios.stacklife.io
spec:
  group: stacklife.io
  names:
    categories:
    - stacklife
    kind: Scenario
    listKind: ScenarioList
    plural: scenarios
    singular: scenario
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .spec.weather.file
      name: Weather
      type: string
    - jsonPath: .spec.electrolyzer.nominalPowerKW
      name: Power kW
      type: number
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: |-
          Scenario describes a hydrogen plant: its weather, power contracts, electrolyzer, store and
          demand. Studies refer to it by name. Every omitted value is the paper's base case.
        properties:
          apiVersion:
            description: |-
              APIVersion defines the versioned schema of this representation of an object.
              Servers should convert recognized schemas to the latest internal value, and
              may reject unrecognized values.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#resources
            type: string
          kind:
            description: |-
              Kind is a string value representing the REST resource this object represents.
              Servers may infer this from the endpoint the client submits requests to.
              Cannot be updated.
              In CamelCase.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#types-kinds
            type: string
          metadata:
            type: object
          spec:
            description: The plant.
            properties:
              battery:
                description: 'A battery. Omitted: none.'
                properties:
                  capacityKWh:
                    description: |-
                      The size, if it is already decided. Omitted: the cheapest size is found.
                      Unit: kWh. Usual: 100 to 100000000.
                      Label: Battery size.
                    maximum: 1000000000000
                    minimum: 0
                    type: number
                  capexPerKWh:
                    description: |-
                      The investment. It must be given; write 0 for a battery that is paid for.
                      Unit: currency/kWh. Usual: 20 to 2000.
                      Label: Battery CAPEX.
                    maximum: 1000000000000
                    minimum: 0
                    type: number
                  hours:
                    description: |-
                      The capacity divided by the power of charging or discharging.
                      Unit: h. Default: 4. Usual: 0.25 to 100.
                      Label: Battery duration.
                    exclusiveMinimum: true
                    maximum: 10000
                    minimum: 0.01
                    type: number
                  lifeYears:
                    description: |-
                      The time over which the battery is written off.
                      Unit: years. Default: 15. Usual: 3 to 50.
                      Label: Battery life.
                    maximum: 200
                    minimum: 1
                    type: number
                  maintenancePerKWhYear:
                    description: |-
                      Yearly cost of maintenance.
                      Unit: currency/kWh/year. Default: 0. Usual: 0.2 to 100.
                      Label: Battery maintenance.
                    maximum: 1000000000000
                    minimum: 0
                    type: number
                  maxCapacityKWh:
                    description: |-
                      The largest size to consider. Omitted: no cap.
                      Unit: kWh. Usual: 100 to 100000000.
                      Label: Largest battery size.
                    maximum: 1000000000000
                    minimum: 0
                    type: number
                  roundTripPercent:
                    description: |-
                      The share of the charged energy that comes back.
                      Unit: %. Default: 88. Usual: 30 to 100.
                      Label: Battery round-trip efficiency.
                    exclusiveMinimum: true
                    maximum: 100
                    minimum: 0
                    type: number
                  term:
                    description: |-
                      How long one size is kept. Omitted: life.
                      Label: Term of the battery size.
                    enum:
                    - year
                    - life
                    type: string
                type: object
                x-kubernetes-validations:
                - message: maxCapacityKWh and capacityKWh stand in place of each other;
                    remove one of them
                  rule: '!((has(self.maxCapacityKWh)) && (has(self.capacityKWh)))'
              degradation:
                description: How the stacks wear.
                properties:
                  alpha:
                    description: |-
                      The share of wear that shifts the whole curve; the rest tilts it.
                      Unit: share. Default: 0.4125. Usual: 0 to 1.
                      Label: Shift share α.
                    maximum: 1
                    minimum: 0
                    type: number
                  idleRatePercent:
                    description: |-
                      The rate in hours below the stop load, as a share of the base rate. With
                      percentPer1000Hours the default is 0, because vendors count operating hours.
                      Unit: %. Default: 100. Usual: 2 to 500.
                      Label: Idle wear.
                    maximum: 1000
                    minimum: 0
                    type: number
                  inflectionLoadPercent:
                    description: |-
                      The load above which the rate climbs. At 100 the rate is constant.
                      Unit: %. Default: 100. Usual: 5 to 100.
                      Label: Inflection load.
                    maximum: 100
                    minimum: 0
                    type: number
                  measured:
                    description: |-
                      The log of a stack in service. It sets wornPercent, operatedHours, rateMicrovoltsPerHour and alpha,
                      each unless it is given here. Its rate is per operating hour, so idleRatePercent defaults to 0.
                    properties:
                      allowDifferentYears:
                        description: |-
                          AllowDifferentYears lets this file run beside files of another year, aligned by month,
                          day and hour. Wind and sun of different years are unrelated, so the plant's lulls will
                          not be real ones. Omitted: files of different years are an error.
                        type: boolean
                      allowPartialYear:
                        description: |-
                          AllowPartialYear takes a series of a day or more that is well short of a year. Its costs
                          and wear are scaled up to a year, and its store knows no seasons, so this is for trials.
                          Omitted: a series must be within a week of a year.
                        type: boolean
                      cells:
                        description: |-
                          The cells in series. Omitted: the voltage in the log is that of one cell.
                          Unit: cells.
                          Label: Cells of the logged stack.
                        format: int32
                        maximum: 100000
                        minimum: 1
                        type: integer
                      currentColumn:
                        description: 'CurrentColumn names the stack''s current in
                          the same way. Omitted: found by its heading.'
                        maxLength: 256
                        type: string
                      dateOrder:
                        description: |-
                          DateOrder says how to read a date such as 01/02/03: dayFirst, monthFirst or yearFirst.
                          Omitted: the one order that fits the whole column.
                        enum:
                        - dayFirst
                        - monthFirst
                        - yearFirst
                        type: string
                      decimalMark:
                        description: |-
                          DecimalMark says how to read a number such as 1.234: with a decimal point or a decimal
                          comma, the other mark separating thousands. Omitted: the one that fits the whole file.
                        enum:
                        - point
                        - comma
                        type: string
                      file:
                        description: |-
                          File is a CSV file (plain, gzipped or zipped) or an xlsx workbook. Locally it is a
                          path, relative to the manifest; on a cluster it is a name in the scenario's inputs.
                          A pattern such as "log_*.csv" joins the files of one log.
                        maxLength: 1024
                        type: string
                      fillGapsUpToHours:
                        description: |-
                          FillGapsUpToHours fills each run of missing rows or blank values of at most this
                          length with a straight line, and reports it. Omitted or 0: a gap is an error.
                        format: int32
                        maximum: 168
                        minimum: 0
                        type: integer
                      hydrogenColumn:
                        description: |-
                          HydrogenColumn names the hydrogen made, in kg or Nm³, as a rate or as a meter's total.
                          Omitted: found by its heading.
                        maxLength: 256
                        type: string
                      nominalCurrentA:
                        description: |-
                          The current at full load. Omitted: the usual highest current in the log.
                          Unit: A.
                          Label: Nominal current of the logged stack.
                        exclusiveMinimum: true
                        maximum: 10000000
                        minimum: 0
                        type: number
                      powerColumn:
                        description: |-
                          PowerColumn names the power or the energy, which is read with the hydrogen in place of voltage
                          and current. Omitted: found by its heading.
                        maxLength: 256
                        type: string
                      sheet:
                        description: |-
                          Sheet is the sheet of a workbook, or the file inside a zip archive.
                          Omitted: the only one that holds a series, or all if they continue each other.
                        maxLength: 256
                        type: string
                      stepMinutes:
                        description: |-
                          StepMinutes is the length of a row in a file with no time column; it must divide an
                          hour. Omitted: 60.
                        format: int32
                        maximum: 60
                        minimum: 1
                        type: integer
                      temperatureColumn:
                        description: 'TemperatureColumn names the stack''s temperature.
                          Omitted: found by its heading, if there is one.'
                        maxLength: 256
                        type: string
                      timeMarks:
                        description: |-
                          TimeMarks says whether a timestamp marks the start or the end of its step.
                          Omitted: the start, unless the heading says otherwise or the hours count from 1 to 24.
                        enum:
                        - start
                        - end
                        type: string
                      timeZone:
                        description: |-
                          TimeZone is the zone of timestamps that carry no offset: a name such as Europe/Berlin
                          for clock time with daylight saving, or a fixed offset such as UTC+1 or UTC-07:00.
                          Omitted: the zone in the file's header, or else UTC; for prices, a European zone whose
                          clock changes the file shows.
                        maxLength: 64
                        type: string
                      unit:
                        description: |-
                          Unit is the unit of the values, and overrides the file's header. A PPA takes fraction
                          (0 to 1), percent, a power, or the energy of one time step; demand takes kg/h, t/h, or
                          the kg or t of one time step; prices take perMWh, perKWh, ct/kWh, or a unit that names the
                          currency. With no unit here or in the file, a PPA's values are fractions, demand is in
                          kg/h, and prices are refused.
                        enum:
                        - fraction
                        - percent
                        - W
                        - kW
                        - MW
                        - GW
                        - Wh
                        - kWh
                        - MWh
                        - GWh
                        - kg/h
                        - t/h
                        - kg
                        - t
                        - perMWh
                        - perKWh
                        - ct/kWh
                        - EUR/MWh
                        - EUR/kWh
                        - USD/MWh
                        - USD/kWh
                        - GBP/MWh
                        - GBP/kWh
                        type: string
                      voltageColumn:
                        description: |-
                          VoltageColumn is the heading of the stack's or the mean cell's voltage, in any letter case, or a
                          part of the heading that no other has, or its position, as "#3". Omitted: found by its heading.
                        maxLength: 256
                        type: string
                      wornAtStartPercent:
                        description: |-
                          How far the energy demand at full load had risen when the log starts. It is not used if the
                          log shows a replacement. Omitted: the stacks are new then.
                          Unit: %.
                          Label: Wear at the start of the log.
                        maximum: 500
                        minimum: 0
                        type: number
                      year:
                        description: |-
                          Year picks one calendar year of a longer file. Prices need none beside dated weather,
                          whose hours they take.
                          Label: year.
                        format: int32
                        maximum: 2200
                        minimum: 1900
                        type: integer
                      years:
                        description: |-
                          Years gives each year of the project its own calendar year of a longer file.
                          Omitted: all years of the project are alike.
                        properties:
                          from:
                            description: |-
                              From is the calendar year of the file that the project's first year takes.
                              Label: years from.
                            format: int32
                            maximum: 2200
                            minimum: 1900
                            type: integer
                          then:
                            description: |-
                              Then says how a longer project goes on: first starts again with the year from, and
                              last stays at the year to. Omitted: first.
                            enum:
                            - first
                            - last
                            type: string
                          to:
                            description: |-
                              To is the last calendar year that is taken from the file.
                              Label: years to.
                            format: int32
                            maximum: 2200
                            minimum: 1900
                            type: integer
                        type: object
                    type: object
                  nominalRateFactor:
                    description: |-
                      The rate at full load, as a multiple of the rate below the inflection.
                      Unit: factor. Default: 2. Usual: 1 to 20.
                      Label: Rate factor at full load.
                    maximum: 100
                    minimum: 1
                    type: number
                  operatedHours:
                    description: |-
                      The operating hours of the stacks now in service, which count toward electrolyzer.maxStackHours.
                      Omitted: the hours that wear new stacks as far as wornPercent.
                      Unit: h. Usual: 100 to 250000.
                      Label: Hours of the present stacks.
                    maximum: 10000000
                    minimum: 0
                    type: number
                  percentPer1000Hours:
                    description: |-
                      Rise of the energy demand at full load in 1,000 hours, in place of rateMicrovoltsPerHour.
                      Unit: %/1000 h. Usual: 0.02 to 2.
                      Label: Wear rate.
                    maximum: 50
                    minimum: 0
                    type: number
                  rateMicrovoltsPerHour:
                    description: |-
                      Rise of the cell voltage at loads up to the inflection.
                      Unit: µV/h. Default: 7.5. Usual: 0.5 to 50.
                      Label: Wear rate.
                    maximum: 1000
                    minimum: 0
                    type: number
                  stopBelowLoadPercent:
                    description: |-
                      An hour below this load is idle. Without a start cost, a stop is an idle hour after one that is not.
                      Unit: %. Default: 5. Usual: 1 to 50.
                      Label: Stop load.
                    maximum: 100
                    minimum: 0
                    type: number
                  stopMicrovolts:
                    description: |-
                      Wear of one stop. It steers the dispatch only with electrolyzer.startCostPerKW and analyses.wearAware.
                      Unit: µV. Default: 0. Usual: 0.5 to 2000.
                      Label: Wear per stop.
                    maximum: 100000
                    minimum: 0
                    type: number
                  wornPercent:
                    description: |-
                      How far the energy demand of the stacks now in service has risen at full load. The schedule
                      then starts with these stacks, in a plant that is paid for. Omitted: a new plant.
                      Unit: %. Usual: 0.5 to 60.
                      Label: Wear of the present stacks.
                    maximum: 1000
                    minimum: 0
                    type: number
                type: object
                x-kubernetes-validations:
                - message: rateMicrovoltsPerHour and percentPer1000Hours stand in
                    place of each other; remove one of them
                  rule: '!((has(self.rateMicrovoltsPerHour)) && (has(self.percentPer1000Hours)))'
              demand:
                description: The hydrogen to deliver.
                properties:
                  asProduced:
                    description: |-
                      The plant has no demand and no store, and its output falls as the stacks wear.
                      Label: Delivery as produced.
                    type: boolean
                  kgPerHour:
                    description: |-
                      Constant demand.
                      Unit: kg/h. Default: 3200. Usual: 5 to 500000.
                      Label: Demand.
                    exclusiveMinimum: true
                    maximum: 1000000000
                    minimum: 0.001
                    type: number
                  kgPerYear:
                    description: |-
                      A yearly total at any timing, in place of kgPerHour. There is no store.
                      Unit: kg/year. Usual: 40000 to 5000000000.
                      Label: Yearly demand.
                    maximum: 10000000000000
                    minimum: 1
                    type: number
                  pricePerKg:
                    description: |-
                      What hydrogen earns as produced. The plant then runs for the highest margin.
                      Omitted: it runs for the least LCOH.
                      Unit: currency/kg. Usual: 0.5 to 30.
                      Label: Hydrogen price.
                    maximum: 1000000000
                    minimum: 0
                    type: number
                  profile:
                    description: |-
                      Hourly demand in kg/h, in place of kgPerHour.
                      Label: Demand file.
                    properties:
                      allowDifferentYears:
                        description: |-
                          AllowDifferentYears lets this file run beside files of another year, aligned by month,
                          day and hour. Wind and sun of different years are unrelated, so the plant's lulls will
                          not be real ones. Omitted: files of different years are an error.
                        type: boolean
                      allowPartialYear:
                        description: |-
                          AllowPartialYear takes a series of a day or more that is well short of a year. Its costs
                          and wear are scaled up to a year, and its store knows no seasons, so this is for trials.
                          Omitted: a series must be within a week of a year.
                        type: boolean
                      capacityKW:
                        description: |-
                          CapacityKW is the installed capacity behind a column of power or energy, which is
                          divided by it to give capacity factors. Omitted: the capacity in the file's header.
                          It is never guessed from the peak.
                        exclusiveMinimum: true
                        maximum: 1000000000000
                        minimum: 0
                        type: number
                      column:
                        description: |-
                          Column is the heading of the column to read, in any letter case, or a part of the
                          heading that no other has, or its position, as "#3". Omitted: the column named after
                          the PPA, or else the only one with numbers, or the only one whose unit or heading shows
                          that it is what is wanted.
                        maxLength: 256
                        type: string
                      dateOrder:
                        description: |-
                          DateOrder says how to read a date such as 01/02/03: dayFirst, monthFirst or yearFirst.
                          Omitted: the one order that fits the whole column.
                        enum:
                        - dayFirst
                        - monthFirst
                        - yearFirst
                        type: string
                      decimalMark:
                        description: |-
                          DecimalMark says how to read a number such as 1.234: with a decimal point or a decimal
                          comma, the other mark separating thousands. Omitted: the one that fits the whole file.
                        enum:
                        - point
                        - comma
                        type: string
                      file:
                        description: |-
                          File is a CSV file (plain, gzipped or zipped) or an xlsx workbook. Locally it is a
                          path, relative to the manifest; on a cluster it is a name in the scenario's inputs.
                          A pattern such as "site_*.csv" joins files with the same headings.
                          Omitted: weather.file, read with the options of weather that are not set here.
                        maxLength: 1024
                        type: string
                      fillGapsUpToHours:
                        description: |-
                          FillGapsUpToHours fills each run of missing rows or blank values of at most this
                          length with a straight line, and reports it. Omitted or 0: a gap is an error.
                        format: int32
                        maximum: 168
                        minimum: 0
                        type: integer
                      sheet:
                        description: |-
                          Sheet is the sheet of a workbook, or the file inside a zip archive.
                          Omitted: the only one that holds a series, or all if they continue each other.
                        maxLength: 256
                        type: string
                      stepMinutes:
                        description: |-
                          StepMinutes is the length of a row in a file with no time column; it must divide an
                          hour. Omitted: 60.
                        format: int32
                        maximum: 60
                        minimum: 1
                        type: integer
                      timeMarks:
                        description: |-
                          TimeMarks says whether a timestamp marks the start or the end of its step.
                          Omitted: the start, unless the heading says otherwise or the hours count from 1 to 24.
                        enum:
                        - start
                        - end
                        type: string
                      timeZone:
                        description: |-
                          TimeZone is the zone of timestamps that carry no offset: a name such as Europe/Berlin
                          for clock time with daylight saving, or a fixed offset such as UTC+1 or UTC-07:00.
                          Omitted: the zone in the file's header, or else UTC; for prices, a European zone whose
                          clock changes the file shows.
                        maxLength: 64
                        type: string
                      unit:
                        description: |-
                          Unit is the unit of the values, and overrides the file's header. A PPA takes fraction
                          (0 to 1), percent, a power, or the energy of one time step; demand takes kg/h, t/h, or
                          the kg or t of one time step; prices take perMWh, perKWh, ct/kWh, or a unit that names the
                          currency. With no unit here or in the file, a PPA's values are fractions, demand is in
                          kg/h, and prices are refused.
                        enum:
                        - fraction
                        - percent
                        - W
                        - kW
                        - MW
                        - GW
                        - Wh
                        - kWh
                        - MWh
                        - GWh
                        - kg/h
                        - t/h
                        - kg
                        - t
                        - perMWh
                        - perKWh
                        - ct/kWh
                        - EUR/MWh
                        - EUR/kWh
                        - USD/MWh
                        - USD/kWh
                        - GBP/MWh
                        - GBP/kWh
                        type: string
                      year:
                        description: |-
                          Year picks one calendar year of a longer file. Prices need none beside dated weather,
                          whose hours they take.
                          Label: year.
                        format: int32
                        maximum: 2200
                        minimum: 1900
                        type: integer
                      years:
                        description: |-
                          Years gives each year of the project its own calendar year of a longer file.
                          Omitted: all years of the project are alike.
                        properties:
                          from:
                            description: |-
                              From is the calendar year of the file that the project's first year takes.
                              Label: years from.
                            format: int32
                            maximum: 2200
                            minimum: 1900
                            type: integer
                          then:
                            description: |-
                              Then says how a longer project goes on: first starts again with the year from, and
                              last stays at the year to. Omitted: first.
                            enum:
                            - first
                            - last
                            type: string
                          to:
                            description: |-
                              To is the last calendar year that is taken from the file.
                              Label: years to.
                            format: int32
                            maximum: 2200
                            minimum: 1900
                            type: integer
                        type: object
                    type: object
                    x-kubernetes-validations:
                    - message: year and years stand in place of each other; remove
                        one of them
                      rule: '!((has(self.year)) && (has(self.years)))'
                  shortfallPricePerKg:
                    description: |-
                      The cost of each kilogram of demand that is not met. Omitted: all demand must be met.
                      Unit: currency/kg. Usual: 0.5 to 1000.
                      Label: Shortfall price.
                    maximum: 1000000000
                    minimum: 0
                    type: number
                type: object
                x-kubernetes-validations:
                - message: kgPerHour and profile stand in place of each other; remove
                    one of them
                  rule: '!((has(self.kgPerHour)) && (has(self.profile)))'
                - message: kgPerHour and kgPerYear stand in place of each other; remove
                    one of them
                  rule: '!((has(self.kgPerHour)) && (has(self.kgPerYear)))'
                - message: kgPerHour and asProduced stand in place of each other;
                    remove one of them
                  rule: '!((has(self.kgPerHour)) && (has(self.asProduced) && self.asProduced))'
                - message: profile and kgPerYear stand in place of each other; remove
                    one of them
                  rule: '!((has(self.profile)) && (has(self.kgPerYear)))'
                - message: profile and asProduced stand in place of each other; remove
                    one of them
                  rule: '!((has(self.profile)) && (has(self.asProduced) && self.asProduced))'
                - message: kgPerYear and asProduced stand in place of each other;
                    remove one of them
                  rule: '!((has(self.kgPerYear)) && (has(self.asProduced) && self.asProduced))'
              economics:
                description: Interest, water, and the terms of the project's cash
                  flow.
                properties:
                  constructionPercentByYear:
                    description: |-
                      The shares of the first investments that are paid in each year of construction, the last as
                      operation starts. They must add up to 100. Omitted: all is paid as operation starts.
                      Unit: %.
                      Label: Construction.
                    items:
                      maximum: 100
                      minimum: 0
                      type: number
                    maxItems: 10
                    minItems: 1
                    type: array
                    x-kubernetes-list-type: atomic
                  credit:
                    description: 'A payment for each kilogram in the first years.
                      Omitted: none.'
                    properties:
                      perKg:
                        description: |-
                          The payment. It is free of tax, and rises with inflation. It must be given.
                          Unit: currency/kg. Usual: 0.05 to 15. Stage: accounting.
                          Label: Production credit.
                        maximum: 1000000000
                        minimum: 0
                        type: number
                      years:
                        description: |-
                          How long it is paid. Omitted: projectYears.
                          Unit: years. Usual: 1 to 50. Stage: accounting.
                          Label: Term of the credit.
                        format: int32
                        maximum: 100
                        minimum: 1
                        type: integer
                    type: object
                  currency:
                    description: |-
                      The label of all money values. Nothing is converted, and the paper's defaults are in euros.
                      Default: EUR.
                      Label: Currency.
                    maxLength: 16
                    minLength: 1
                    pattern: ^[^\x00-\x1f\x7f]*$
                    type: string
                  debt:
                    description: 'A loan for a part of the first investments. Omitted:
                      none.'
                    properties:
                      interestPercent:
                        description: |-
                          The loan's yearly interest, as the bank states it. It must be given.
                          Unit: %. Usual: 0.5 to 25. Stage: accounting.
                          Label: Interest on debt.
                        maximum: 100
                        minimum: 0
                        type: number
                      sharePercent:
                        description: |-
                          The share of the first investments, after any grant, that is borrowed. It must be given.
                          Unit: %. Usual: 5 to 95. Stage: accounting.
                          Label: Share of debt.
                        maximum: 100
                        minimum: 0
                        type: number
                      years:
                        description: |-
                          The term of the loan. Omitted: projectYears.
                          Unit: years. Usual: 1 to 50. Stage: accounting.
                          Label: Term of the debt.
                        format: int32
                        maximum: 100
                        minimum: 1
                        type: integer
                    type: object
                  depreciation:
                    description: |-
                      How investments, replacement stacks too, are written off against tax.
                      Omitted: in equal parts over 10 years.
                    properties:
                      percentByYear:
                        description: |-
                          The share to write off in each year, in place of years. The shares must add up to 100.
                          Unit: %.
                          Label: Depreciation by year.
                        items:
                          maximum: 100
                          minimum: 0
                          type: number
                        maxItems: 100
                        minItems: 1
                        type: array
                        x-kubernetes-list-type: atomic
                      years:
                        description: |-
                          Write off in equal parts over this many years.
                          Unit: years. Default: 10. Usual: 1 to 50. Stage: accounting.
                          Label: Depreciation period.
                        format: int32
                        maximum: 100
                        minimum: 1
                        type: integer
                    type: object
                    x-kubernetes-validations:
                    - message: years and percentByYear stand in place of each other;
                        remove one of them
                      rule: '!((has(self.years)) && (has(self.percentByYear)))'
                  grantPercent:
                    description: |-
                      The share of the first investments that a grant pays. Omitted: 0.
                      Unit: %. Usual: 1 to 90. Stage: accounting.
                      Label: Capital grant.
                    maximum: 100
                    minimum: 0
                    type: number
                  hydrogenPricePerKg:
                    description: |-
                      The price at which NPV, IRR and payback are given, in the first year's money.
                      Omitted: demand.pricePerKg, if that is set.
                      Unit: currency/kg. Usual: 0.5 to 30. Stage: accounting.
                      Label: Hydrogen price in the cash flow.
                    maximum: 1000000000
                    minimum: 0
                    type: number
                  incomeTaxPercent:
                    description: |-
                      Tax on income. taxLosses says what becomes of a loss. Omitted: 0.
                      Unit: %. Usual: 5 to 60. Stage: accounting.
                      Label: Income tax.
                    exclusiveMaximum: true
                    maximum: 100
                    minimum: 0
                    type: number
                  inflationPercentPerYear:
                    description: |-
                      The yearly rise of all prices after the first year. The LCOH is real: its annuities take the
                      interest less inflation. Omitted: 0.
                      Unit: %/year. Usual: 0.25 to 15.
                      Stage: accounting unless the plant sizes its assets or sizes its electrolyzer or minimises its LCOH.
                      Label: Inflation.
                    maximum: 100
                    minimum: -20
                    type: number
                  interestPercent:
                    description: |-
                      Yearly interest, for annuities and discounting. In the cash flow it is the return that the
                      owners ask on their own money, after tax and with inflation included.
                      Unit: %. Default: 7. Usual: 0.5 to 25.
                      Stage: accounting unless the plant owns assets or sizes its electrolyzer or minimises its LCOH.
                      Label: Interest rate.
                    maximum: 100
                    minimum: 0
                    type: number
                  lostDaysPerReplacement:
                    description: |-
                      Days without output in the year after each replacement. What is lost is a shortfall if that has
                      a price, and else is not sold. Omitted: 0.
                      Unit: days. Usual: 0.5 to 120. Stage: accounting.
                      Label: Time lost per replacement.
                    exclusiveMaximum: true
                    maximum: 365
                    minimum: 0
                    type: number
                  otherCosts:
                    description: |-
                      Costs that have no field of their own, such as a compressor or insurance. A negative amount
                      is a revenue, as for oxygen. Omitted: none.
                    items:
                      description: OtherCost is an investment, a yearly cost, a cost
                        per kilogram, or several of them.
                      properties:
                        investment:
                          description: |-
                            One of the first investments. It is bought again after lifeYears. Omitted: 0.
                            Unit: currency. Usual: 1000 to 10000000000. Stage: accounting unless the plant minimises its LCOH.
                            Label: Investment in <name>.
                          maximum: 1000000000000000
                          minimum: -1000000000000000
                          type: number
                        lifeYears:
                          description: |-
                            How long the investment lasts. Omitted: electrolyzer.peripheralsLifeYears.
                            Unit: years. Usual: 2 to 100. Stage: accounting unless the plant minimises its LCOH.
                            Label: Life of <name>.
                          maximum: 200
                          minimum: 1
                          type: number
                        name:
                          description: What is paid for. A grid names the entry by
                            it.
                          maxLength: 63
                          minLength: 1
                          pattern: ^[^\x00-\x1f\x7f]*$
                          type: string
                        perKg:
                          description: |-
                            The cost of each kilogram of hydrogen that is made. Omitted: 0.
                            Unit: currency/kg. Usual: 0.0001 to 15. Stage: accounting unless the plant sells at a price.
                            Label: Cost of <name> per kilogram.
                          maximum: 1000000000
                          minimum: -1000000000
                          type: number
                        perYear:
                          description: |-
                            The cost of each year of operation. Omitted: 0.
                            Unit: currency/year. Usual: 100 to 1000000000. Stage: accounting unless the plant minimises its LCOH.
                            Label: Yearly cost of <name>.
                          maximum: 1000000000000000
                          minimum: -1000000000000000
                          type: number
                      required:
                      - name
                      type: object
                    maxItems: 32
                    type: array
                    x-kubernetes-list-map-keys:
                    - name
                    x-kubernetes-list-type: map
                  powerPriceTrendPercentPerYear:
                    description: |-
                      The yearly change of what power costs and earns, beyond inflation. It does not change the
                      hourly operation. Omitted: 0.
                      Unit: %/year. Usual: 0.1 to 10. Stage: accounting.
                      Label: Trend in power prices.
                    maximum: 100
                    minimum: -50
                    type: number
                  projectYears:
                    description: |-
                      How long the plant runs, for the replacement schedule. With degradation.wornPercent these
                      are the years that are left.
                      Unit: years. Default: 25. Usual: 1 to 60. Stage: accounting.
                      Label: Project length.
                    format: int32
                    maximum: 100
                    minimum: 1
                    type: integer
                  stackPriceDeclinePercentPerYear:
                    description: |-
                      How fast new stacks get cheaper, for the replacement schedule.
                      Unit: %/year. Default: 0. Usual: 0.25 to 20. Stage: accounting.
                      Label: Fall in stack prices.
                    exclusiveMaximum: true
                    maximum: 100
                    minimum: 0
                    type: number
                  startYear:
                    description: |-
                      The calendar year of the project's first year. Omitted: 1.
                      Unit: year. Usual: 1990 to 2100.
                      Label: First year of the project.
                    format: int32
                    maximum: 9999
                    minimum: 1
                    type: integer
                  taxLosses:
                    description: |-
                      What becomes of a year's loss. With offset it lowers the tax on the owners' other income at once.
                      With carryForward it lowers the project's own tax in later years. Omitted: offset.
                      Label: Tax losses.
                    enum:
                    - offset
                    - carryForward
                    type: string
                  waterPricePerM3:
                    description: |-
                      The price of water.
                      Unit: currency/m³. Default: 3.725. Usual: 0.05 to 30. Stage: accounting unless the plant sells at a price.
                      Label: Water price.
                    maximum: 1000000000
                    minimum: 0
                    type: number
                type: object
              electrolyzer:
                description: The machine with new stacks, and what it costs.
                properties:
                  auxiliaryKWhPerKg:
                    description: |-
                      Energy for compression and the like. It does not wear, and is no part of the load. Omitted: 0.
                      Unit: kWh/kg. Usual: 0.1 to 20.
                      Label: Auxiliary energy.
                    maximum: 1000
                    minimum: 0
                    type: number
                  availabilityPercent:
                    description: |-
                      The share of the stacks that is in service. It lowers the peak; it is not downtime. Omitted: 100.
                      Unit: %. Usual: 50 to 100.
                      Label: Availability.
                    exclusiveMinimum: true
                    maximum: 100
                    minimum: 0
                    type: number
                  capexPerKW:
                    description: |-
                      Investment in stacks and peripherals.
                      Unit: currency/kW. Default: 1252.35. Usual: 100 to 10000.
                      Stage: accounting unless the plant sizes its electrolyzer or minimises its LCOH.
                      Label: CAPEX.
                    maximum: 1000000000000
                    minimum: 0
                    type: number
                  curve:
                    description: |-
                      A data sheet's curve for new stacks, in place of energyKWhPerKg, partLoadSavingPercent and
                      curvePoints. These are the only operating points. One must be at 100 % load.
                    items:
                      description: OperatingPoint is a line of a data sheet.
                      properties:
                        energyKWhPerKg:
                          description: |-
                            Energy demand of new stacks at this load.
                            Unit: kWh/kg. Usual: 33 to 150.
                            Label: Energy demand at <loadPercent> % load.
                          maximum: 1000
                          minimum: 1
                          type: number
                        loadPercent:
                          description: |-
                            The load, as a share of nominal power. Above 100 it is an overload.
                            Unit: %.
                          exclusiveMinimum: true
                          maximum: 300
                          minimum: 0
                          type: number
                      required:
                      - energyKWhPerKg
                      - loadPercent
                      type: object
                    maxItems: 200
                    minItems: 1
                    type: array
                    x-kubernetes-list-type: atomic
                  curvePoints:
                    description: |-
                      Points of the piecewise-linear production curve, at even steps of load.
                      Unit: points. Default: 37. Usual: 2 to 200.
                      Label: Points of the curve.
                    format: int32
                    maximum: 200
                    minimum: 2
                    type: integer
                  energyKWhPerKg:
                    description: |-
                      Energy demand of new stacks at full load.
                      Unit: kWh/kg. Default: 52.5. Usual: 33 to 90.
                      Label: Energy demand when new.
                    maximum: 1000
                    minimum: 1
                    type: number
                  maintenancePerKWYear:
                    description: |-
                      Yearly cost of maintenance.
                      Unit: currency/kW/year. Default: 23.45. Usual: 2 to 500.
                      Stage: accounting unless the plant sizes its electrolyzer or minimises its LCOH.
                      Label: Maintenance.
                    maximum: 1000000000000
                    minimum: 0
                    type: number
                  maxNominalPowerKW:
                    description: |-
                      In place of nominalPowerKW: the cheapest size up to this is found, and kept for life.
                      Unit: kW. Usual: 500 to 20000000.
                      Label: Largest nominal power.
                    exclusiveMinimum: true
                    maximum: 1000000000
                    minimum: 0.001
                    type: number
                  maxStackHours:
                    description: |-
                      A life ends with the last whole year within this many operating hours. Omitted: no limit.
                      Unit: h. Usual: 10000 to 250000.
                      Label: Limit in operating hours.
                    maximum: 10000000
                    minimum: 1
                    type: number
                  maxStackYears:
                    description: |-
                      The longest stack life to consider. A threshold that takes longer ends as NotReached.
                      Unit: years. Default: 60. Usual: 1 to 200.
                      Label: Longest stack life.
                    format: int32
                    maximum: 200
                    minimum: 1
                    type: integer
                  minLoadPercent:
                    description: |-
                      No hour runs between zero and this share of nominal power. Omitted: 0.
                      Unit: %. Usual: 1 to 60.
                      Label: Minimum load.
                    maximum: 100
                    minimum: 0
                    type: number
                  nominalPowerKW:
                    description: |-
                      Power at full load.
                      Unit: kW. Default: 300000. Usual: 500 to 20000000.
                      Label: Nominal power.
                    exclusiveMinimum: true
                    maximum: 1000000000
                    minimum: 0.001
                    type: number
                  partLoadSavingPercent:
                    description: |-
                      How much the energy demand falls from full load down to none.
                      Unit: %. Default: 10. Usual: 1 to 35.
                      Label: Part-load saving.
                    exclusiveMaximum: true
                    maximum: 100
                    minimum: 0
                    type: number
                  peripheralsLifeYears:
                    description: |-
                      The time over which the peripherals are written off.
                      Unit: years. Default: 20. Usual: 5 to 60.
                      Stage: accounting unless the plant sizes its electrolyzer or minimises its LCOH.
                      Label: Life of peripherals.
                    maximum: 200
                    minimum: 1
                    type: number
                  stackSharePercent:
                    description: |-
                      The stacks' share of the investment.
                      Unit: %. Default: 25. Usual: 5 to 80.
                      Stage: accounting unless the plant sizes its electrolyzer or minimises its LCOH.
                      Label: Stacks' share of CAPEX.
                    maximum: 100
                    minimum: 0
                    type: number
                  standbyPercent:
                    description: |-
                      The power that keeps stacks warm, as a share of their nominal power. Such stacks make
                      nothing, and need no start. Omitted: stacks that do not run are cold.
                      Unit: %. Usual: 0.1 to 10.
                      Label: Standby power.
                    exclusiveMinimum: true
                    maximum: 100
                    minimum: 0
                    type: number
                  startCostPerKW:
                    description: |-
                      The cost of starting stacks from cold, per kW of their nominal power. With it the plant
                      avoids starts, and its stops are the cold starts of the mean stack. Omitted: 0.
                      Unit: currency/kW. Usual: 0.001 to 1.
                      Label: Start cost.
                    maximum: 1000000
                    minimum: 0
                    type: number
                  waterKgPerKg:
                    description: |-
                      Water used for a kilogram of hydrogen.
                      Unit: kg/kg. Default: 14. Usual: 8 to 100. Stage: accounting unless the plant sells at a price.
                      Label: Water use.
                    maximum: 10000
                    minimum: 0
                    type: number
                type: object
                x-kubernetes-validations:
                - message: energyKWhPerKg or partLoadSavingPercent or curvePoints
                    and curve stand in place of each other; remove one of them
                  rule: '!((has(self.energyKWhPerKg) || has(self.partLoadSavingPercent)
                    || has(self.curvePoints)) && (has(self.curve)))'
                - message: nominalPowerKW and maxNominalPowerKW stand in place of
                    each other; remove one of them
                  rule: '!((has(self.nominalPowerKW)) && (has(self.maxNominalPowerKW)))'
              inputs:
                description: Where a cluster finds the files that the scenario names.
                  A local run ignores it.
                properties:
                  configMaps:
                    description: |-
                      ConfigMaps in the study's namespace. A file is the key of its base name,
                      which only one of them may hold. A change to their data starts a new run.
                    items:
                      description: ConfigMapReference names a ConfigMap in the study's
                        namespace.
                      properties:
                        name:
                          description: The ConfigMap's name.
                          maxLength: 253
                          pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$
                          type: string
                      required:
                      - name
                      type: object
                    maxItems: 128
                    type: array
                    x-kubernetes-list-type: atomic
                  s3:
                    description: |-
                      A bucket that holds the files that no ConfigMap does, each at its path
                      under the prefix. A change in it is noticed at the study's next interval,
                      or when its annotation stacklife.io/rerun gets a new value.
                    properties:
                      addressing:
                        description: |-
                          How requests name the bucket: path (host/bucket), virtual (bucket.host),
                          or auto, which is path but for the well-known cloud hosts. Omitted: auto.
                        enum:
                        - auto
                        - path
                        - virtual
                        type: string
                      bucket:
                        description: The bucket's name. It must exist already.
                        maxLength: 63
                        minLength: 3
                        pattern: ^[A-Za-z0-9][A-Za-z0-9._-]*[A-Za-z0-9]$
                        type: string
                      caRef:
                        description: PEM certificates to trust for this endpoint,
                          beside the system's.
                        properties:
                          key:
                            description: 'The key that holds the certificates. Omitted:
                              ca.crt.'
                            maxLength: 253
                            pattern: ^[-._a-zA-Z0-9]+$
                            type: string
                          name:
                            description: The ConfigMap's name.
                            maxLength: 253
                            pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$
                            type: string
                        required:
                        - name
                        type: object
                      endpoint:
                        description: 'The server''s URL: scheme, host and optional
                          port, as in https://s3.example.com.'
                        maxLength: 270
                        type: string
                        x-kubernetes-validations:
                        - message: must be a URL with a scheme, a host and at most
                            a port, such as https://s3.example.com
                          rule: self.matches('^https?://([A-Za-z0-9._-]+|[[][0-9A-Fa-f:.]+[]])(:[0-9]{1,5})?/?$')
                      prefix:
                        description: 'A folder within the bucket. Omitted: the bucket''s
                          top.'
                        maxLength: 256
                        type: string
                        x-kubernetes-validations:
                        - message: must not have . or .. as a folder
                          rule: '!self.matches(''(^|/)[.][.]?(/|$)'')'
                      region:
                        description: 'The region that requests are signed for. Omitted:
                          the one that the endpoint or the server names.'
                        maxLength: 63
                        pattern: ^[A-Za-z0-9_-]*$
                        type: string
                      secretRef:
                        description: |-
                          A Secret in the study's namespace with the keys AWS_ACCESS_KEY_ID and
                          AWS_SECRET_ACCESS_KEY, and optionally AWS_SESSION_TOKEN. With neither this
                          nor workloadIdentity, requests are unsigned, as suits a public bucket.
                        properties:
                          name:
                            description: The Secret's name.
                            maxLength: 253
                            pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$
                            type: string
                        required:
                        - name
                        type: object
                      workloadIdentity:
                        description: |-
                          Sign with the identity of the pod's ServiceAccount (a web identity token,
                          or EKS Pod Identity) in place of a Secret. The node's identity is never used.
                        type: boolean
                    required:
                    - bucket
                    - endpoint
                    type: object
                    x-kubernetes-validations:
                    - message: set either secretRef or workloadIdentity, not both
                      rule: '!(has(self.secretRef) && has(self.workloadIdentity) &&
                        self.workloadIdentity)'
                type: object
              market:
                description: 'The power market. Omitted: nothing is bought or sold.'
                properties:
                  matching:
                    description: 'The rule by which sales must make up for purchases.
                      Omitted: none.'
                    properties:
                      exemptUpToPerKWh:
                        description: |-
                          Hours with a price up to this, without the fee, are exempt from monthly and hourly
                          matching. Omitted: no hour is exempt.
                          Unit: currency/kWh. Usual: 0.001 to 0.2.
                          Label: Highest exempt price.
                        maximum: 1000000
                        minimum: -1000000
                        type: number
                      period:
                        description: |-
                          The period within which sales must make up for purchases. With hour, power is bought only
                          in exempt hours. Omitted: none.
                          Label: Matching period.
                        enum:
                        - none
                        - year
                        - month
                        - hour
                        type: string
                    type: object
                  pricePerKWh:
                    description: |-
                      A constant price, in place of prices.
                      Unit: currency/kWh. Usual: 0.001 to 0.5.
                      Label: Market price.
                    maximum: 1000000
                    minimum: -1000000
                    type: number
                  prices:
                    description: |-
                      Hourly prices, per MWh or per kWh. With neither this nor pricePerKWh, the built-in synthetic
                      price year is used.
                      Label: Price file.
                    properties:
                      allowDifferentYears:
                        description: |-
                          AllowDifferentYears lets this file run beside files of another year, aligned by month,
                          day and hour. Wind and sun of different years are unrelated, so the plant's lulls will
                          not be real ones. Omitted: files of different years are an error.
                        type: boolean
                      allowPartialYear:
                        description: |-
                          AllowPartialYear takes a series of a day or more that is well short of a year. Its costs
                          and wear are scaled up to a year, and its store knows no seasons, so this is for trials.
                          Omitted: a series must be within a week of a year.
                        type: boolean
                      capacityKW:
                        description: |-
                          CapacityKW is the installed capacity behind a column of power or energy, which is
                          divided by it to give capacity factors. Omitted: the capacity in the file's header.
                          It is never guessed from the peak.
                        exclusiveMinimum: true
                        maximum: 1000000000000
                        minimum: 0
                        type: number
                      column:
                        description: |-
                          Column is the heading of the column to read, in any letter case, or a part of the
                          heading that no other has, or its position, as "#3". Omitted: the column named after
                          the PPA, or else the only one with numbers, or the only one whose unit or heading shows
                          that it is what is wanted.
                        maxLength: 256
                        type: string
                      dateOrder:
                        description: |-
                          DateOrder says how to read a date such as 01/02/03: dayFirst, monthFirst or yearFirst.
                          Omitted: the one order that fits the whole column.
                        enum:
                        - dayFirst
                        - monthFirst
                        - yearFirst
                        type: string
                      decimalMark:
                        description: |-
                          DecimalMark says how to read a number such as 1.234: with a decimal point or a decimal
                          comma, the other mark separating thousands. Omitted: the one that fits the whole file.
                        enum:
                        - point
                        - comma
                        type: string
                      file:
                        description: |-
                          File is a CSV file (plain, gzipped or zipped) or an xlsx workbook. Locally it is a
                          path, relative to the manifest; on a cluster it is a name in the scenario's inputs.
                          A pattern such as "site_*.csv" joins files with the same headings.
                          Omitted: weather.file, read with the options of weather that are not set here.
                        maxLength: 1024
                        type: string
                      fillGapsUpToHours:
                        description: |-
                          FillGapsUpToHours fills each run of missing rows or blank values of at most this
                          length with a straight line, and reports it. Omitted or 0: a gap is an error.
                        format: int32
                        maximum: 168
                        minimum: 0
                        type: integer
                      sheet:
                        description: |-
                          Sheet is the sheet of a workbook, or the file inside a zip archive.
                          Omitted: the only one that holds a series, or all if they continue each other.
                        maxLength: 256
                        type: string
                      stepMinutes:
                        description: |-
                          StepMinutes is the length of a row in a file with no time column; it must divide an
                          hour. Omitted: 60.
                        format: int32
                        maximum: 60
                        minimum: 1
                        type: integer
                      timeMarks:
                        description: |-
                          TimeMarks says whether a timestamp marks the start or the end of its step.
                          Omitted: the start, unless the heading says otherwise or the hours count from 1 to 24.
                        enum:
                        - start
                        - end
                        type: string
                      timeZone:
                        description: |-
                          TimeZone is the zone of timestamps that carry no offset: a name such as Europe/Berlin
                          for clock time with daylight saving, or a fixed offset such as UTC+1 or UTC-07:00.
                          Omitted: the zone in the file's header, or else UTC; for prices, a European zone whose
                          clock changes the file shows.
                        maxLength: 64
                        type: string
                      unit:
                        description: |-
                          Unit is the unit of the values, and overrides the file's header. A PPA takes fraction
                          (0 to 1), percent, a power, or the energy of one time step; demand takes kg/h, t/h, or
                          the kg or t of one time step; prices take perMWh, perKWh, ct/kWh, or a unit that names the
                          currency. With no unit here or in the file, a PPA's values are fractions, demand is in
                          kg/h, and prices are refused.
                        enum:
                        - fraction
                        - percent
                        - W
                        - kW
                        - MW
                        - GW
                        - Wh
                        - kWh
                        - MWh
                        - GWh
                        - kg/h
                        - t/h
                        - kg
                        - t
                        - perMWh
                        - perKWh
                        - ct/kWh
                        - EUR/MWh
                        - EUR/kWh
                        - USD/MWh
                        - USD/kWh
                        - GBP/MWh
                        - GBP/kWh
                        type: string
                      year:
                        description: |-
                          Year picks one calendar year of a longer file. Prices need none beside dated weather,
                          whose hours they take.
                          Label: year.
                        format: int32
                        maximum: 2200
                        minimum: 1900
                        type: integer
                      years:
                        description: |-
                          Years gives each year of the project its own calendar year of a longer file.
                          Omitted: all years of the project are alike.
                        properties:
                          from:
                            description: |-
                              From is the calendar year of the file that the project's first year takes.
                              Label: years from.
                            format: int32
                            maximum: 2200
                            minimum: 1900
                            type: integer
                          then:
                            description: |-
                              Then says how a longer project goes on: first starts again with the year from, and
                              last stays at the year to. Omitted: first.
                            enum:
                            - first
                            - last
                            type: string
                          to:
                            description: |-
                              To is the last calendar year that is taken from the file.
                              Label: years to.
                            format: int32
                            maximum: 2200
                            minimum: 1900
                            type: integer
                        type: object
                    type: object
                    x-kubernetes-validations:
                    - message: year and years stand in place of each other; remove
                        one of them
                      rule: '!((has(self.year)) && (has(self.years)))'
                  purchase:
                    description: 'The terms of buying. Omitted: nothing is bought.'
                    properties:
                      feePerKWh:
                        description: |-
                          Fees and levies on top of the price.
                          Unit: currency/kWh. Default: 0. Usual: 0.00001 to 0.3.
                          Label: Purchase fee.
                        maximum: 1000000
                        minimum: 0
                        type: number
                      maxKW:
                        description: |-
                          The most that is bought in an hour. Omitted: no limit.
                          Unit: kW. Usual: 100 to 50000000.
                          Label: Purchase limit.
                        maximum: 1000000000000
                        minimum: 0
                        type: number
                      peakFeePerKWYear:
                        description: |-
                          The fee on the year's highest purchase.
                          Unit: currency/kW/year. Default: 0. Usual: 0.5 to 500.
                          Label: Peak fee.
                        maximum: 1000000000000
                        minimum: 0
                        type: number
                    type: object
                  sale:
                    description: 'The terms of selling the PPAs'' power. Omitted:
                      nothing is sold.'
                    properties:
                      feePerKWh:
                        description: |-
                          Fees that are taken off the price.
                          Unit: currency/kWh. Default: 0. Usual: 0.00001 to 0.3.
                          Label: Sale fee.
                        maximum: 1000000
                        minimum: 0
                        type: number
                      maxKW:
                        description: |-
                          The most that is sold in an hour. Omitted: no limit.
                          Unit: kW. Usual: 100 to 50000000.
                          Label: Sale limit.
                        maximum: 1000000000000
                        minimum: 0
                        type: number
                      pricePerKWh:
                        description: |-
                          A fixed price for sales, in place of the market's. At 0, sales earn nothing but still count
                          for matching. Omitted: the market's price.
                          Unit: currency/kWh. Usual: 0.001 to 0.5.
                          Label: Sale price.
                        maximum: 1000000
                        minimum: -1000000
                        type: number
                    type: object
                type: object
                x-kubernetes-validations:
                - message: prices and pricePerKWh stand in place of each other; remove
                    one of them
                  rule: '!((has(self.prices)) && (has(self.pricePerKWh)))'
              ppas:
                description: |-
                  The power contracts that can be booked, and own plants. Omitted: the paper's onshore,
                  offshore and solar. A list replaces those three; it may be empty where power is bought.
                items:
                  description: 'PPA is a source of power: a pay-as-produced power
                    purchase agreement, or an own plant.'
                  properties:
                    baseload:
                      description: |-
                        The same power in every hour, in place of a profile.
                        Label: Baseload for <name>.
                      type: boolean
                    bookedKW:
                      description: |-
                        The size, if it is already decided. Omitted: the cheapest size is found.
                        Unit: kW. Usual: 100 to 50000000.
                        Label: Size of <name>.
                      maximum: 1000000000000
                      minimum: 0
                      type: number
                    capexPerKW:
                      description: |-
                        The investment, which makes this an own plant. Write 0 for one that is paid for.
                        Unit: currency/kW. Usual: 100 to 15000.
                        Label: CAPEX of <name>.
                      maximum: 1000000000000
                      minimum: 0
                      type: number
                    lifeYears:
                      description: |-
                        The time over which an own plant is written off.
                        Unit: years. Default: 25. Usual: 5 to 80.
                        Label: Life of <name>.
                      maximum: 200
                      minimum: 1
                      type: number
                    maintenancePerKWYear:
                      description: |-
                        An own plant's yearly cost of maintenance.
                        Unit: currency/kW/year. Default: 0. Usual: 1 to 500.
                        Label: Maintenance of <name>.
                      maximum: 1000000000000
                      minimum: 0
                      type: number
                    maxKW:
                      description: |-
                        The most that can be booked. Omitted: no cap.
                        Unit: kW. Usual: 100 to 50000000.
                        Label: Cap on <name>.
                      maximum: 1000000000000
                      minimum: 0
                      type: number
                    name:
                      description: The contract's name, and that of its column in
                        the weather file.
                      maxLength: 63
                      minLength: 1
                      pattern: ^[^\x00-\x1f\x7f]*$
                      type: string
                    outputPercent:
                      description: |-
                        Scales the power of every hour, for losses, ageing or a cautious forecast. A price per kWh
                        is paid on the scaled power. Omitted: 100.
                        Unit: %. Usual: 50 to 120.
                        Label: Output of <name>.
                      maximum: 1000
                      minimum: 0
                      type: number
                    pricePerKWh:
                      description: |-
                        The price of every kWh produced, used or not. Only the paper's three contracts may omit it,
                        and an own plant, for which it is then 0.
                        Unit: currency/kWh. Default: onshore 0.0729, offshore 0.0883, solar 0.0555. Usual: 0.001 to 0.5.
                        Label: Price of <name>.
                      maximum: 1000000
                      minimum: 0
                      type: number
                    profile:
                      description: |-
                        The contract's own hourly profile, in place of its column in the weather file.
                        Label: Profile of <name>.
                      properties:
                        allowDifferentYears:
                          description: |-
                            AllowDifferentYears lets this file run beside files of another year, aligned by month,
                            day and hour. Wind and sun of different years are unrelated, so the plant's lulls will
                            not be real ones. Omitted: files of different years are an error.
                          type: boolean
                        allowPartialYear:
                          description: |-
                            AllowPartialYear takes a series of a day or more that is well short of a year. Its costs
                            and wear are scaled up to a year, and its store knows no seasons, so this is for trials.
                            Omitted: a series must be within a week of a year.
                          type: boolean
                        capacityKW:
                          description: |-
                            CapacityKW is the installed capacity behind a column of power or energy, which is
                            divided by it to give capacity factors. Omitted: the capacity in the file's header.
                            It is never guessed from the peak.
                          exclusiveMinimum: true
                          maximum: 1000000000000
                          minimum: 0
                          type: number
                        column:
                          description: |-
                            Column is the heading of the column to read, in any letter case, or a part of the
                            heading that no other has, or its position, as "#3". Omitted: the column named after
                            the PPA, or else the only one with numbers, or the only one whose unit or heading shows
                            that it is what is wanted.
                          maxLength: 256
                          type: string
                        dateOrder:
                          description: |-
                            DateOrder says how to read a date such as 01/02/03: dayFirst, monthFirst or yearFirst.
                            Omitted: the one order that fits the whole column.
                          enum:
                          - dayFirst
                          - monthFirst
                          - yearFirst
                          type: string
                        decimalMark:
                          description: |-
                            DecimalMark says how to read a number such as 1.234: with a decimal point or a decimal
                            comma, the other mark separating thousands. Omitted: the one that fits the whole file.
                          enum:
                          - point
                          - comma
                          type: string
                        file:
                          description: |-
                            File is a CSV file (plain, gzipped or zipped) or an xlsx workbook. Locally it is a
                            path, relative to the manifest; on a cluster it is a name in the scenario's inputs.
                            A pattern such as "site_*.csv" joins files with the same headings.
                            Omitted: weather.file, read with the options of weather that are not set here.
                          maxLength: 1024
                          type: string
                        fillGapsUpToHours:
                          description: |-
                            FillGapsUpToHours fills each run of missing rows or blank values of at most this
                            length with a straight line, and reports it. Omitted or 0: a gap is an error.
                          format: int32
                          maximum: 168
                          minimum: 0
                          type: integer
                        sheet:
                          description: |-
                            Sheet is the sheet of a workbook, or the file inside a zip archive.
                            Omitted: the only one that holds a series, or all if they continue each other.
                          maxLength: 256
                          type: string
                        stepMinutes:
                          description: |-
                            StepMinutes is the length of a row in a file with no time column; it must divide an
                            hour. Omitted: 60.
                          format: int32
                          maximum: 60
                          minimum: 1
                          type: integer
                        timeMarks:
                          description: |-
                            TimeMarks says whether a timestamp marks the start or the end of its step.
                            Omitted: the start, unless the heading says otherwise or the hours count from 1 to 24.
                          enum:
                          - start
                          - end
                          type: string
                        timeZone:
                          description: |-
                            TimeZone is the zone of timestamps that carry no offset: a name such as Europe/Berlin
                            for clock time with daylight saving, or a fixed offset such as UTC+1 or UTC-07:00.
                            Omitted: the zone in the file's header, or else UTC; for prices, a European zone whose
                            clock changes the file shows.
                          maxLength: 64
                          type: string
                        unit:
                          description: |-
                            Unit is the unit of the values, and overrides the file's header. A PPA takes fraction
                            (0 to 1), percent, a power, or the energy of one time step; demand takes kg/h, t/h, or
                            the kg or t of one time step; prices take perMWh, perKWh, ct/kWh, or a unit that names the
                            currency. With no unit here or in the file, a PPA's values are fractions, demand is in
                            kg/h, and prices are refused.
                          enum:
                          - fraction
                          - percent
                          - W
                          - kW
                          - MW
                          - GW
                          - Wh
                          - kWh
                          - MWh
                          - GWh
                          - kg/h
                          - t/h
                          - kg
                          - t
                          - perMWh
                          - perKWh
                          - ct/kWh
                          - EUR/MWh
                          - EUR/kWh
                          - USD/MWh
                          - USD/kWh
                          - GBP/MWh
                          - GBP/kWh
                          type: string
                        year:
                          description: |-
                            Year picks one calendar year of a longer file. Prices need none beside dated weather,
                            whose hours they take.
                            Label: year.
                          format: int32
                          maximum: 2200
                          minimum: 1900
                          type: integer
                        years:
                          description: |-
                            Years gives each year of the project its own calendar year of a longer file.
                            Omitted: all years of the project are alike.
                          properties:
                            from:
                              description: |-
                                From is the calendar year of the file that the project's first year takes.
                                Label: years from.
                              format: int32
                              maximum: 2200
                              minimum: 1900
                              type: integer
                            then:
                              description: |-
                                Then says how a longer project goes on: first starts again with the year from, and
                                last stays at the year to. Omitted: first.
                              enum:
                              - first
                              - last
                              type: string
                            to:
                              description: |-
                                To is the last calendar year that is taken from the file.
                                Label: years to.
                              format: int32
                              maximum: 2200
                              minimum: 1900
                              type: integer
                          type: object
                      type: object
                      x-kubernetes-validations:
                      - message: year and years stand in place of each other; remove
                          one of them
                        rule: '!((has(self.year)) && (has(self.years)))'
                    term:
                      description: |-
                        How long one size is kept. Omitted: year, but life for an own plant.
                        Label: Term of <name>.
                      enum:
                      - year
                      - life
                      type: string
                  required:
                  - name
                  type: object
                  x-kubernetes-validations:
                  - message: maxKW and bookedKW stand in place of each other; remove
                      one of them
                    rule: '!((has(self.maxKW)) && (has(self.bookedKW)))'
                  - message: profile and baseload stand in place of each other; remove
                      one of them
                    rule: '!((has(self.profile)) && (has(self.baseload) && self.baseload))'
                maxItems: 16
                type: array
                x-kubernetes-list-map-keys:
                - name
                x-kubernetes-list-type: map
              storage:
                description: The hydrogen store's tariff and limits.
                properties:
                  capacityFeePerKgYear:
                    description: |-
                      Yearly fee for booked capacity.
                      Unit: currency/kg/year. Default: 12.75. Usual: 0.05 to 1000.
                      Label: Storage capacity fee.
                    maximum: 1000000000
                    minimum: 0
                    type: number
                  capacityKg:
                    description: |-
                      The size, if it is already decided. Omitted: the cheapest size is found.
                      Unit: kg. Usual: 100 to 1000000000.
                      Label: Storage size.
                    maximum: 1000000000000
                    minimum: 0
                    type: number
                  maxCapacityKg:
                    description: |-
                      The largest size to consider. Omitted: no cap.
                      Unit: kg. Usual: 100 to 1000000000.
                      Label: Largest storage size.
                    maximum: 1000000000000
                    minimum: 0
                    type: number
                  maxInjectionKgPerHour:
                    description: |-
                      The most that the store takes in an hour. Omitted: no limit.
                      Unit: kg/h. Usual: 5 to 1000000.
                      Label: Injection limit.
                    maximum: 1000000000
                    minimum: 0
                    type: number
                  maxWithdrawalKgPerHour:
                    description: |-
                      The most that the store gives in an hour. Omitted: no limit.
                      Unit: kg/h. Usual: 5 to 1000000.
                      Label: Withdrawal limit.
                    maximum: 1000000000
                    minimum: 0
                    type: number
                  term:
                    description: |-
                      How long one size is kept. Omitted: year.
                      Label: Term of the storage size.
                    enum:
                    - year
                    - life
                    type: string
                  usageFeePerKg:
                    description: |-
                      Fee for each kilogram injected.
                      Unit: currency/kg. Default: 0.36. Usual: 0.001 to 5.
                      Label: Storage usage fee.
                    maximum: 1000000000
                    minimum: 0
                    type: number
                type: object
                x-kubernetes-validations:
                - message: maxCapacityKg and capacityKg stand in place of each other;
                    remove one of them
                  rule: '!((has(self.maxCapacityKg)) && (has(self.capacityKg)))'
              surplus:
                description: Booked power that the electrolyzer does not take.
                properties:
                  pricePerKWh:
                    description: |-
                      What surplus power earns. It may exceed a PPA's price only if that PPA has a maxKW or bookedKW.
                      Unit: currency/kWh. Default: 0. Usual: 0.001 to 0.5.
                      Label: Surplus price.
                    maximum: 1000000
                    minimum: 0
                    type: number
                type: object
              timeline:
                description: What changes during the project. A list replaces that
                  of a referenced Scenario.
                items:
                  description: TimelineEntry gives a parameter a new value from some
                    year on.
                  properties:
                    parameter:
                      description: |-
                        The parameter's path, as on a grid. It is a price, fee, limit or amount of ppas, surplus, market,
                        storage or demand; market.matching.period; or, for stacks that are new from then on,
                        electrolyzer.energyKWhPerKg, electrolyzer.maxStackHours or a rate of wear.
                      maxLength: 200
                      minLength: 1
                      type: string
                    ramp:
                      description: |-
                        Reach the value in a straight line, from this parameter's entry before or else
                        from the scenario's value in the project's first year. Omitted: it changes at once.
                      type: boolean
                    value:
                      description: The value, with money in the first year's prices.
                        A grid names it `timeline.<year>.<parameter>`.
                      x-kubernetes-preserve-unknown-fields: true
                    year:
                      description: The calendar year from which the value holds. The
                        project's first year is economics.startYear.
                      format: int32
                      maximum: 9999
                      minimum: 1
                      type: integer
                  required:
                  - parameter
                  - value
                  - year
                  type: object
                maxItems: 1000
                type: array
                x-kubernetes-list-type: atomic
              weather:
                description: |-
                  A file of hourly capacity factors with a column for each PPA's name.
                  Omitted: the built-in synthetic year.
                  Label: Weather file.
                properties:
                  allowDifferentYears:
                    description: |-
                      AllowDifferentYears lets this file run beside files of another year, aligned by month,
                      day and hour. Wind and sun of different years are unrelated, so the plant's lulls will
                      not be real ones. Omitted: files of different years are an error.
                    type: boolean
                  allowPartialYear:
                    description: |-
                      AllowPartialYear takes a series of a day or more that is well short of a year. Its costs
                      and wear are scaled up to a year, and its store knows no seasons, so this is for trials.
                      Omitted: a series must be within a week of a year.
                    type: boolean
                  dateOrder:
                    description: |-
                      DateOrder says how to read a date such as 01/02/03: dayFirst, monthFirst or yearFirst.
                      Omitted: the one order that fits the whole column.
                    enum:
                    - dayFirst
                    - monthFirst
                    - yearFirst
                    type: string
                  decimalMark:
                    description: |-
                      DecimalMark says how to read a number such as 1.234: with a decimal point or a decimal
                      comma, the other mark separating thousands. Omitted: the one that fits the whole file.
                    enum:
                    - point
                    - comma
                    type: string
                  file:
                    description: |-
                      File is a CSV file (plain, gzipped or zipped) or an xlsx workbook. Locally it is a
                      path, relative to the manifest; on a cluster it is a name in the scenario's inputs.
                      A pattern such as "site_*.csv" joins files with the same headings.
                      Omitted: the built-in synthetic year.
                    maxLength: 1024
                    type: string
                  fillGapsUpToHours:
                    description: |-
                      FillGapsUpToHours fills each run of missing rows or blank values of at most this
                      length with a straight line, and reports it. Omitted or 0: a gap is an error.
                    format: int32
                    maximum: 168
                    minimum: 0
                    type: integer
                  sheet:
                    description: |-
                      Sheet is the sheet of a workbook, or the file inside a zip archive.
                      Omitted: the only one that holds a series, or all if they continue each other.
                    maxLength: 256
                    type: string
                  stepMinutes:
                    description: |-
                      StepMinutes is the length of a row in a file with no time column; it must divide an
                      hour. Omitted: 60.
                    format: int32
                    maximum: 60
                    minimum: 1
                    type: integer
                  timeMarks:
                    description: |-
                      TimeMarks says whether a timestamp marks the start or the end of its step.
                      Omitted: the start, unless the heading says otherwise or the hours count from 1 to 24.
                    enum:
                    - start
                    - end
                    type: string
                  timeZone:
                    description: |-
                      TimeZone is the zone of timestamps that carry no offset: a name such as Europe/Berlin
                      for clock time with daylight saving, or a fixed offset such as UTC+1 or UTC-07:00.
                      Omitted: the zone in the file's header, or else UTC; for prices, a European zone whose
                      clock changes the file shows.
                    maxLength: 64
                    type: string
                  unit:
                    description: |-
                      Unit is the unit of the values, and overrides the file's header. A PPA takes fraction
                      (0 to 1), percent, a power, or the energy of one time step; demand takes kg/h, t/h, or
                      the kg or t of one time step; prices take perMWh, perKWh, ct/kWh, or a unit that names the
                      currency. With no unit here or in the file, a PPA's values are fractions, demand is in
                      kg/h, and prices are refused.
                    enum:
                    - fraction
                    - percent
                    - W
                    - kW
                    - MW
                    - GW
                    - Wh
                    - kWh
                    - MWh
                    - GWh
                    - kg/h
                    - t/h
                    - kg
                    - t
                    - perMWh
                    - perKWh
                    - ct/kWh
                    - EUR/MWh
                    - EUR/kWh
                    - USD/MWh
                    - USD/kWh
                    - GBP/MWh
                    - GBP/kWh
                    type: string
                  year:
                    description: |-
                      Year picks one calendar year of a longer file. Prices need none beside dated weather,
                      whose hours they take.
                      Label: year.
                    format: int32
                    maximum: 2200
                    minimum: 1900
                    type: integer
                  years:
                    description: |-
                      Years gives each year of the project its own calendar year of a longer file.
                      Omitted: all years of the project are alike.
                    properties:
                      from:
                        description: |-
                          From is the calendar year of the file that the project's first year takes.
                          Label: years from.
                        format: int32
                        maximum: 2200
                        minimum: 1900
                        type: integer
                      then:
                        description: |-
                          Then says how a longer project goes on: first starts again with the year from, and
                          last stays at the year to. Omitted: first.
                        enum:
                        - first
                        - last
                        type: string
                      to:
                        description: |-
                          To is the last calendar year that is taken from the file.
                          Label: years to.
                        format: int32
                        maximum: 2200
                        minimum: 1900
                        type: integer
                    type: object
                type: object
                x-kubernetes-validations:
                - message: year and years stand in place of each other; remove one
                    of them
                  rule: '!((has(self.year)) && (has(self.years)))'
            type: object
        type: object
    served: true
    storage: true
    subresources: {}
