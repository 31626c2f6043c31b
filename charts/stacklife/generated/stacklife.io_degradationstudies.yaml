---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: degradationstudies.stacklife.io
spec:
  group: stacklife.io
  names:
    categories:
    - stacklife
    kind: DegradationStudy
    listKind: DegradationStudyList
    plural: degradationstudies
    shortNames:
    - study
    - studies
    singular: degradationstudy
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .status.conditions[?(@.type=="Ready")].status
      name: Ready
      type: string
    - jsonPath: .status.conditions[?(@.type=="Ready")].reason
      name: Status
      type: string
    - jsonPath: .status.progress.summary
      name: Shards
      type: string
    - jsonPath: .status.schedule.summary
      name: Schedule
      type: string
    - jsonPath: .status.optimum.thresholdPercent
      name: Threshold
      type: number
    - jsonPath: .status.optimum.replacementYears
      name: Years
      type: integer
    - jsonPath: .status.optimum.lcohPerKg
      name: LCOH
      type: number
    - jsonPath: .status.stacksDue.date
      name: Due
      type: string
    - jsonPath: .status.conditions[?(@.type=="UpToDate")].status
      name: Up-to-date
      type: string
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    - jsonPath: .status.runID
      name: Run
      priority: 1
      type: string
    - jsonPath: .status.resultsURL
      name: Results
      priority: 1
      type: string
    - jsonPath: .status.conditions[?(@.type=="Ready")].message
      name: Message
      priority: 1
      type: string
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: |-
          DegradationStudy asks when to replace a plant's stacks: it finds the degradation threshold with
          the least levelized cost of hydrogen (LCOH), at every point of a grid of parameters.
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
            description: 'The question. Omitted: the paper''s base case on the built-in
              synthetic year.'
            properties:
              analyses:
                description: Analyses beyond the paper. They add columns and tables,
                  and change no other number.
                properties:
                  decisionYears:
                    description: |-
                      In a study with sampling or several weather years, every point is solved for at least this
                      many years, so that decision.csv can compare these lives at all points.
                      Unit: years. Default: 15.
                    format: int32
                    maximum: 200
                    minimum: 1
                    type: integer
                  schedule:
                    description: Find the replacement years with the least discounted
                      cost over economics.projectYears.
                    type: boolean
                  scheduleStepMonths:
                    description: |-
                      The time from one chance to replace the stacks to the next, in the schedule. Omitted: 12.
                      Unit: months.
                    enum:
                    - 1
                    - 2
                    - 3
                    - 4
                    - 6
                    - 12
                    format: int32
                    type: integer
                  sensitivity:
                    description: Rank the sampled parameters by their Sobol indices.
                      It takes count × (parameters + 2) samples.
                    type: boolean
                  wearAware:
                    description: Price wear into each hour's operation, and report
                      the best life under that policy.
                    type: boolean
                type: object
              execution:
                description: How a cluster runs the study. It changes no number.
                properties:
                  annotations:
                    additionalProperties:
                      type: string
                    description: Annotations for the Jobs and their pods.
                    maxProperties: 32
                    type: object
                  chainsPerShard:
                    description: |-
                      Chains in each shard. Omitted: shards are sized by estimated work. A run
                      that has begun keeps the shards that it began with.
                    format: int32
                    maximum: 1000000
                    minimum: 1
                    type: integer
                  labels:
                    additionalProperties:
                      type: string
                    description: Labels for the Jobs and their pods.
                    maxProperties: 32
                    type: object
                  nodeSelector:
                    additionalProperties:
                      type: string
                    description: Labels that a node must have to run the pods.
                    maxProperties: 32
                    type: object
                  parallelism:
                    description: 'The most solve pods at a time. Omitted: 10. The
                      operator''s cap wins over it.'
                    format: int32
                    maximum: 10000
                    minimum: 1
                    type: integer
                  priorityClassName:
                    description: The pods' PriorityClass.
                    maxLength: 253
                    type: string
                    x-kubernetes-validations:
                    - message: the system- priority classes are for the cluster's
                        own pods
                      rule: '!self.startsWith(''system-'')'
                  queueName:
                    description: The Kueue LocalQueue that admits the Jobs.
                    maxLength: 63
                    pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                    type: string
                  resources:
                    description: |-
                      Requests and limits of every pod. Each replaces the operator's default
                      for that resource.
                    properties:
                      limits:
                        description: What a pod may use at most. A solve pod runs
                          a thread for each CPU.
                        properties:
                          cpu:
                            description: Processor cores, as in 2 or 500m.
                            pattern: ^[0-9]{1,15}([.][0-9]{1,9})?([KMGT]i|[mkMGT])?$
                            x-kubernetes-int-or-string: true
                          ephemeral-storage:
                            description: Disk space, as in 2Gi. A pod needs it only
                              for its log.
                            pattern: ^[0-9]{1,15}([.][0-9]{1,9})?([KMGT]i|[mkMGT])?$
                            x-kubernetes-int-or-string: true
                          memory:
                            description: Memory, as in 512Mi.
                            pattern: ^[0-9]{1,15}([.][0-9]{1,9})?([KMGT]i|[mkMGT])?$
                            x-kubernetes-int-or-string: true
                        type: object
                      requests:
                        description: 'What the scheduler sets aside for a pod, as
                          in {cpu: 2, memory: 256Mi}.'
                        properties:
                          cpu:
                            description: Processor cores, as in 2 or 500m.
                            pattern: ^[0-9]{1,15}([.][0-9]{1,9})?([KMGT]i|[mkMGT])?$
                            x-kubernetes-int-or-string: true
                          ephemeral-storage:
                            description: Disk space, as in 2Gi. A pod needs it only
                              for its log.
                            pattern: ^[0-9]{1,15}([.][0-9]{1,9})?([KMGT]i|[mkMGT])?$
                            x-kubernetes-int-or-string: true
                          memory:
                            description: Memory, as in 512Mi.
                            pattern: ^[0-9]{1,15}([.][0-9]{1,9})?([KMGT]i|[mkMGT])?$
                            x-kubernetes-int-or-string: true
                        type: object
                    type: object
                  serviceAccountName:
                    description: |-
                      The pods' ServiceAccount, for workload identity. It must be one that the
                      operator's administrator has allowed. Omitted: the namespace's default.
                    maxLength: 253
                    type: string
                  tolerations:
                    description: Taints that the pods tolerate.
                    items:
                      description: |-
                        The pod this Toleration is attached to tolerates any taint that matches
                        the triple <key,value,effect> using the matching operator <operator>.
                      properties:
                        effect:
                          description: |-
                            Effect indicates the taint effect to match. Empty means match all taint effects.
                            When specified, allowed values are NoSchedule, PreferNoSchedule and NoExecute.
                          type: string
                        key:
                          description: |-
                            Key is the taint key that the toleration applies to. Empty means match all taint keys.
                            If the key is empty, operator must be Exists; this combination means to match all values and all keys.
                          type: string
                        operator:
                          description: |-
                            Operator represents a key's relationship to the value.
                            Valid operators are Exists, Equal, Lt, and Gt. Defaults to Equal.
                            Exists is equivalent to wildcard for value, so that a pod can
                            tolerate all taints of a particular category.
                            Lt and Gt perform numeric comparisons (requires feature gate TaintTolerationComparisonOperators).
                          type: string
                        tolerationSeconds:
                          description: |-
                            TolerationSeconds represents the period of time the toleration (which must be
                            of effect NoExecute, otherwise this field is ignored) tolerates the taint. By default,
                            it is not set, which means tolerate the taint forever (do not evict). Zero and
                            negative values will be treated as 0 (evict immediately) by the system.
                          format: int64
                          type: integer
                        value:
                          description: |-
                            Value is the taint value the toleration matches to.
                            If the operator is Exists, the value should be empty, otherwise just a regular string.
                          type: string
                      type: object
                    maxItems: 32
                    type: array
                    x-kubernetes-list-type: atomic
                type: object
              grid:
                description: The parameters to vary. The study covers their full product;
                  the last varies fastest.
                items:
                  description: GridAxis is one parameter and the values that it takes.
                  properties:
                    files:
                      description: File names or patterns (*, ? and [a-z]). A pattern's
                        matches are taken in order of name.
                      items:
                        maxLength: 1024
                        minLength: 1
                        type: string
                      maxItems: 1000
                      minItems: 1
                      type: array
                      x-kubernetes-list-type: atomic
                    parameter:
                      description: |-
                        The path of a numeric field of the scenario, such as degradation.alpha or
                        ppas.solar.pricePerKWh; or, with files, of a file field such as weather.file.
                      maxLength: 128
                      minLength: 1
                      type: string
                    range:
                      description: Evenly spaced values.
                      properties:
                        count:
                          description: The number of values.
                          format: int32
                          maximum: 1000000
                          minimum: 1
                          type: integer
                        from:
                          description: The first value.
                          type: number
                        to:
                          description: The last value.
                          type: number
                      required:
                      - count
                      - from
                      - to
                      type: object
                      x-kubernetes-validations:
                      - message: a range needs a count of 2 or more between different
                          ends; use values for a single value
                        rule: (self.count == 1) == (self.from == self.to)
                    values:
                      description: The values, in the parameter's unit.
                      items:
                        type: number
                      maxItems: 1000
                      minItems: 1
                      type: array
                      x-kubernetes-list-type: atomic
                  required:
                  - parameter
                  type: object
                  x-kubernetes-validations:
                  - messageExpression: self.parameter + ' needs exactly one of values,
                      range and files'
                    rule: '[has(self.values), has(self.range), has(self.files)].exists_one(given,
                      given)'
                  - message: a grid value is out of its parameter's range
                    messageExpression: |-
                      [has(self.values) && size(self.values) > 0 ? [self.values.min(), self.values.max()] : has(self.range) ? [self.range.from, self.range.to] : []].map(v,
                      self.parameter.matches('^(battery[.]capacityKWh|battery[.]capexPerKWh|battery[.]maintenancePerKWhYear|battery[.]maxCapacityKWh|electrolyzer[.]capexPerKW|electrolyzer[.]maintenancePerKWYear|market[.]purchase[.]maxKW|market[.]purchase[.]peakFeePerKWYear|market[.]sale[.]maxKW|ppas[.].+[.]bookedKW|ppas[.].+[.]capexPerKW|ppas[.].+[.]maintenancePerKWYear|ppas[.].+[.]maxKW|storage[.]capacityKg|storage[.]maxCapacityKg)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 1e+12').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(battery[.]hours)$') ? (self.parameter + ' cannot be {v}; it must be above 0.01 and at most 10000').replace('{v}', string(v.min() > 0.01 ? v.max() : v.min())) :
                      self.parameter.matches('^(battery[.]lifeYears|economics[.]otherCosts[.].+[.]lifeYears|electrolyzer[.]maxStackYears|electrolyzer[.]peripheralsLifeYears|ppas[.].+[.]lifeYears)$') ? (self.parameter + ' cannot be {v}; it must be from 1 to 200').replace('{v}', string(v.min() >= 1.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(battery[.]roundTripPercent|electrolyzer[.]availabilityPercent|electrolyzer[.]standbyPercent)$') ? (self.parameter + ' cannot be {v}; it must be above 0 and at most 100').replace('{v}', string(v.min() > 0.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(degradation[.]alpha)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 1').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(degradation[.]idleRatePercent|degradation[.]rateMicrovoltsPerHour|degradation[.]wornPercent|electrolyzer[.]auxiliaryKWhPerKg|ppas[.].+[.]outputPercent)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 1000').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(degradation[.]inflectionLoadPercent|degradation[.]stopBelowLoadPercent|economics[.]debt[.]interestPercent|economics[.]debt[.]sharePercent|economics[.]grantPercent|economics[.]interestPercent|electrolyzer[.]minLoadPercent|electrolyzer[.]stackSharePercent)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 100').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(degradation[.]measured[.]cells)$') ? (self.parameter + ' cannot be {v}; it must be from 1 to 100000').replace('{v}', string(v.min() >= 1.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(degradation[.]measured[.]fillGapsUpToHours|demand[.]profile[.]fillGapsUpToHours|market[.]prices[.]fillGapsUpToHours|ppas[.].+[.]profile[.]fillGapsUpToHours|weather[.]fillGapsUpToHours)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 168').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(degradation[.]measured[.]nominalCurrentA)$') ? (self.parameter + ' cannot be {v}; it must be above 0 and at most 1e+07').replace('{v}', string(v.min() > 0.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(degradation[.]measured[.]stepMinutes|demand[.]profile[.]stepMinutes|market[.]prices[.]stepMinutes|ppas[.].+[.]profile[.]stepMinutes|weather[.]stepMinutes)$') ? (self.parameter + ' cannot be {v}; it must be from 1 to 60').replace('{v}', string(v.min() >= 1.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(degradation[.]measured[.]wornAtStartPercent)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 500').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(degradation[.]measured[.]year|degradation[.]measured[.]years[.]from|degradation[.]measured[.]years[.]to|demand[.]profile[.]year|demand[.]profile[.]years[.]from|demand[.]profile[.]years[.]to|market[.]prices[.]year|market[.]prices[.]years[.]from|market[.]prices[.]years[.]to|ppas[.].+[.]profile[.]year|ppas[.].+[.]profile[.]years[.]from|ppas[.].+[.]profile[.]years[.]to|weather[.]year|weather[.]years[.]from|weather[.]years[.]to)$') ? (self.parameter + ' cannot be {v}; it must be from 1900 to 2200').replace('{v}', string(v.min() >= 1900.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(degradation[.]nominalRateFactor|economics[.]credit[.]years|economics[.]debt[.]years|economics[.]depreciation[.]years|economics[.]projectYears)$') ? (self.parameter + ' cannot be {v}; it must be from 1 to 100').replace('{v}', string(v.min() >= 1.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(degradation[.]operatedHours)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 1e+07').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(degradation[.]percentPer1000Hours)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 50').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(degradation[.]stopMicrovolts)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 100000').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(demand[.]kgPerHour|electrolyzer[.]maxNominalPowerKW|electrolyzer[.]nominalPowerKW)$') ? (self.parameter + ' cannot be {v}; it must be above 0.001 and at most 1e+09').replace('{v}', string(v.min() > 0.001 ? v.max() : v.min())) :
                      self.parameter.matches('^(demand[.]kgPerYear)$') ? (self.parameter + ' cannot be {v}; it must be from 1 to 1e+13').replace('{v}', string(v.min() >= 1.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(demand[.]pricePerKg|demand[.]shortfallPricePerKg|economics[.]credit[.]perKg|economics[.]hydrogenPricePerKg|economics[.]waterPricePerM3|storage[.]capacityFeePerKgYear|storage[.]maxInjectionKgPerHour|storage[.]maxWithdrawalKgPerHour|storage[.]usageFeePerKg)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 1e+09').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(demand[.]profile[.]capacityKW|market[.]prices[.]capacityKW|ppas[.].+[.]profile[.]capacityKW)$') ? (self.parameter + ' cannot be {v}; it must be above 0 and at most 1e+12').replace('{v}', string(v.min() > 0.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(economics[.]incomeTaxPercent|economics[.]stackPriceDeclinePercentPerYear|electrolyzer[.]partLoadSavingPercent)$') ? (self.parameter + ' cannot be {v}; it must be at least 0 and below 100').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(economics[.]inflationPercentPerYear)$') ? (self.parameter + ' cannot be {v}; it must be from -20 to 100').replace('{v}', string(v.min() >= -20.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(economics[.]lostDaysPerReplacement)$') ? (self.parameter + ' cannot be {v}; it must be at least 0 and below 365').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(economics[.]otherCosts[.].+[.]investment|economics[.]otherCosts[.].+[.]perYear)$') ? (self.parameter + ' cannot be {v}; it must be from -1e+15 to 1e+15').replace('{v}', string(v.min() >= -1000000000000000.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(economics[.]otherCosts[.].+[.]perKg)$') ? (self.parameter + ' cannot be {v}; it must be from -1e+09 to 1e+09').replace('{v}', string(v.min() >= -1000000000.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(economics[.]powerPriceTrendPercentPerYear)$') ? (self.parameter + ' cannot be {v}; it must be from -50 to 100').replace('{v}', string(v.min() >= -50.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(economics[.]startYear|timeline[][.]year)$') ? (self.parameter + ' cannot be {v}; it must be from 1 to 9999').replace('{v}', string(v.min() >= 1.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(electrolyzer[.]curve[.].+[.]energyKWhPerKg|electrolyzer[.]energyKWhPerKg)$') ? (self.parameter + ' cannot be {v}; it must be from 1 to 1000').replace('{v}', string(v.min() >= 1.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(electrolyzer[.]curvePoints)$') ? (self.parameter + ' cannot be {v}; it must be from 2 to 200').replace('{v}', string(v.min() >= 2.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(electrolyzer[.]maxStackHours)$') ? (self.parameter + ' cannot be {v}; it must be from 1 to 1e+07').replace('{v}', string(v.min() >= 1.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(electrolyzer[.]startCostPerKW|market[.]purchase[.]feePerKWh|market[.]sale[.]feePerKWh|ppas[.].+[.]pricePerKWh|surplus[.]pricePerKWh)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 1000000').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(electrolyzer[.]waterKgPerKg)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 10000').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                      self.parameter.matches('^(market[.]matching[.]exemptUpToPerKWh|market[.]pricePerKWh|market[.]sale[.]pricePerKWh)$') ? (self.parameter + ' cannot be {v}; it must be from -1000000 to 1000000').replace('{v}', string(v.min() >= -1000000.0 ? v.max() : v.min())) :
                      '')[0]
                    rule: |-
                      (has(self.values) && size(self.values) > 0 ? [self.values.min(), self.values.max()] : has(self.range) ? [self.range.from, self.range.to] : []).all(v,
                      self.parameter.matches('^(battery[.]capacityKWh|battery[.]capexPerKWh|battery[.]maintenancePerKWhYear|battery[.]maxCapacityKWh|electrolyzer[.]capexPerKW|electrolyzer[.]maintenancePerKWYear|market[.]purchase[.]maxKW|market[.]purchase[.]peakFeePerKWYear|market[.]sale[.]maxKW|ppas[.].+[.]bookedKW|ppas[.].+[.]capexPerKW|ppas[.].+[.]maintenancePerKWYear|ppas[.].+[.]maxKW|storage[.]capacityKg|storage[.]maxCapacityKg)$') ? v >= 0.0 && v <= 1000000000000.0 :
                      self.parameter.matches('^(battery[.]hours)$') ? v > 0.01 && v <= 10000.0 :
                      self.parameter.matches('^(battery[.]lifeYears|economics[.]otherCosts[.].+[.]lifeYears|electrolyzer[.]maxStackYears|electrolyzer[.]peripheralsLifeYears|ppas[.].+[.]lifeYears)$') ? v >= 1.0 && v <= 200.0 :
                      self.parameter.matches('^(battery[.]roundTripPercent|electrolyzer[.]availabilityPercent|electrolyzer[.]standbyPercent)$') ? v > 0.0 && v <= 100.0 :
                      self.parameter.matches('^(degradation[.]alpha)$') ? v >= 0.0 && v <= 1.0 :
                      self.parameter.matches('^(degradation[.]idleRatePercent|degradation[.]rateMicrovoltsPerHour|degradation[.]wornPercent|electrolyzer[.]auxiliaryKWhPerKg|ppas[.].+[.]outputPercent)$') ? v >= 0.0 && v <= 1000.0 :
                      self.parameter.matches('^(degradation[.]inflectionLoadPercent|degradation[.]stopBelowLoadPercent|economics[.]debt[.]interestPercent|economics[.]debt[.]sharePercent|economics[.]grantPercent|economics[.]interestPercent|electrolyzer[.]minLoadPercent|electrolyzer[.]stackSharePercent)$') ? v >= 0.0 && v <= 100.0 :
                      self.parameter.matches('^(degradation[.]measured[.]cells)$') ? v >= 1.0 && v <= 100000.0 :
                      self.parameter.matches('^(degradation[.]measured[.]fillGapsUpToHours|demand[.]profile[.]fillGapsUpToHours|market[.]prices[.]fillGapsUpToHours|ppas[.].+[.]profile[.]fillGapsUpToHours|weather[.]fillGapsUpToHours)$') ? v >= 0.0 && v <= 168.0 :
                      self.parameter.matches('^(degradation[.]measured[.]nominalCurrentA)$') ? v > 0.0 && v <= 10000000.0 :
                      self.parameter.matches('^(degradation[.]measured[.]stepMinutes|demand[.]profile[.]stepMinutes|market[.]prices[.]stepMinutes|ppas[.].+[.]profile[.]stepMinutes|weather[.]stepMinutes)$') ? v >= 1.0 && v <= 60.0 :
                      self.parameter.matches('^(degradation[.]measured[.]wornAtStartPercent)$') ? v >= 0.0 && v <= 500.0 :
                      self.parameter.matches('^(degradation[.]measured[.]year|degradation[.]measured[.]years[.]from|degradation[.]measured[.]years[.]to|demand[.]profile[.]year|demand[.]profile[.]years[.]from|demand[.]profile[.]years[.]to|market[.]prices[.]year|market[.]prices[.]years[.]from|market[.]prices[.]years[.]to|ppas[.].+[.]profile[.]year|ppas[.].+[.]profile[.]years[.]from|ppas[.].+[.]profile[.]years[.]to|weather[.]year|weather[.]years[.]from|weather[.]years[.]to)$') ? v >= 1900.0 && v <= 2200.0 :
                      self.parameter.matches('^(degradation[.]nominalRateFactor|economics[.]credit[.]years|economics[.]debt[.]years|economics[.]depreciation[.]years|economics[.]projectYears)$') ? v >= 1.0 && v <= 100.0 :
                      self.parameter.matches('^(degradation[.]operatedHours)$') ? v >= 0.0 && v <= 10000000.0 :
                      self.parameter.matches('^(degradation[.]percentPer1000Hours)$') ? v >= 0.0 && v <= 50.0 :
                      self.parameter.matches('^(degradation[.]stopMicrovolts)$') ? v >= 0.0 && v <= 100000.0 :
                      self.parameter.matches('^(demand[.]kgPerHour|electrolyzer[.]maxNominalPowerKW|electrolyzer[.]nominalPowerKW)$') ? v > 0.001 && v <= 1000000000.0 :
                      self.parameter.matches('^(demand[.]kgPerYear)$') ? v >= 1.0 && v <= 10000000000000.0 :
                      self.parameter.matches('^(demand[.]pricePerKg|demand[.]shortfallPricePerKg|economics[.]credit[.]perKg|economics[.]hydrogenPricePerKg|economics[.]waterPricePerM3|storage[.]capacityFeePerKgYear|storage[.]maxInjectionKgPerHour|storage[.]maxWithdrawalKgPerHour|storage[.]usageFeePerKg)$') ? v >= 0.0 && v <= 1000000000.0 :
                      self.parameter.matches('^(demand[.]profile[.]capacityKW|market[.]prices[.]capacityKW|ppas[.].+[.]profile[.]capacityKW)$') ? v > 0.0 && v <= 1000000000000.0 :
                      self.parameter.matches('^(economics[.]incomeTaxPercent|economics[.]stackPriceDeclinePercentPerYear|electrolyzer[.]partLoadSavingPercent)$') ? v >= 0.0 && v < 100.0 :
                      self.parameter.matches('^(economics[.]inflationPercentPerYear)$') ? v >= -20.0 && v <= 100.0 :
                      self.parameter.matches('^(economics[.]lostDaysPerReplacement)$') ? v >= 0.0 && v < 365.0 :
                      self.parameter.matches('^(economics[.]otherCosts[.].+[.]investment|economics[.]otherCosts[.].+[.]perYear)$') ? v >= -1000000000000000.0 && v <= 1000000000000000.0 :
                      self.parameter.matches('^(economics[.]otherCosts[.].+[.]perKg)$') ? v >= -1000000000.0 && v <= 1000000000.0 :
                      self.parameter.matches('^(economics[.]powerPriceTrendPercentPerYear)$') ? v >= -50.0 && v <= 100.0 :
                      self.parameter.matches('^(economics[.]startYear|timeline[][.]year)$') ? v >= 1.0 && v <= 9999.0 :
                      self.parameter.matches('^(electrolyzer[.]curve[.].+[.]energyKWhPerKg|electrolyzer[.]energyKWhPerKg)$') ? v >= 1.0 && v <= 1000.0 :
                      self.parameter.matches('^(electrolyzer[.]curvePoints)$') ? v >= 2.0 && v <= 200.0 :
                      self.parameter.matches('^(electrolyzer[.]maxStackHours)$') ? v >= 1.0 && v <= 10000000.0 :
                      self.parameter.matches('^(electrolyzer[.]startCostPerKW|market[.]purchase[.]feePerKWh|market[.]sale[.]feePerKWh|ppas[.].+[.]pricePerKWh|surplus[.]pricePerKWh)$') ? v >= 0.0 && v <= 1000000.0 :
                      self.parameter.matches('^(electrolyzer[.]waterKgPerKg)$') ? v >= 0.0 && v <= 10000.0 :
                      self.parameter.matches('^(market[.]matching[.]exemptUpToPerKWh|market[.]pricePerKWh|market[.]sale[.]pricePerKWh)$') ? v >= -1000000.0 && v <= 1000000.0 :
                      true)
                maxItems: 16
                type: array
                x-kubernetes-list-type: atomic
                x-kubernetes-validations:
                - messageExpression: self.map(a, !self.exists_one(b, b.parameter ==
                    a.parameter), a.parameter + ' is on the grid twice; join its values
                    in one entry')[0]
                  rule: self.all(a, self.exists_one(b, b.parameter == a.parameter))
              interval:
                description: |-
                  How often a cluster reads the bucket's inputs again, as in 24h. New data starts a run, and
                  the study stays Ready meanwhile. A local run ignores it. Omitted: never.
                maxLength: 32
                type: string
                x-kubernetes-validations:
                - message: must be a time from a second to a year in the units h,
                    m and s, such as 24h or 1h30m
                  rule: self.matches('^([0-9]{1,5}([.][0-9]{1,3})?[hms]){1,3}$') &&
                    duration(self) >= duration('1s') && duration(self) <= duration('8784h')
              output:
                description: 'Where a cluster writes the results. Omitted: the operator''s
                  default.'
                properties:
                  s3:
                    description: |-
                      The bucket for results, which go to <prefix>/<namespace>/<study>/<run id>/.
                      Omitted: the operator's default.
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
              sampling:
                description: Parameters to draw from distributions. Every sample is
                  crossed with the grid.
                properties:
                  count:
                    description: |-
                      The number of samples. A larger count keeps the earlier samples.
                      Unit: samples. Default: 1024.
                    format: int32
                    maximum: 100000
                    minimum: 2
                    type: integer
                  parameters:
                    description: The parameters to draw, each independently of the
                      others.
                    items:
                      description: SampledParameter is a parameter with its distribution.
                      properties:
                        normal:
                          description: A normal distribution, truncated at two ends.
                          properties:
                            from:
                              description: The least value.
                              type: number
                            mean:
                              description: The mean before truncation.
                              type: number
                            standardDeviation:
                              description: The standard deviation before truncation.
                              exclusiveMinimum: true
                              minimum: 0
                              type: number
                            to:
                              description: The greatest value.
                              type: number
                          required:
                          - from
                          - mean
                          - standardDeviation
                          - to
                          type: object
                        parameter:
                          description: The path of a numeric field of the scenario,
                            as on the grid. Whole-number fields are rounded.
                          maxLength: 128
                          minLength: 1
                          type: string
                        triangular:
                          description: The density rises linearly to the mode and
                            falls linearly after it.
                          properties:
                            from:
                              description: The least value.
                              type: number
                            mode:
                              description: The likeliest value.
                              type: number
                            to:
                              description: The greatest value.
                              type: number
                          required:
                          - from
                          - mode
                          - to
                          type: object
                        uniform:
                          description: Every value between two ends is as likely.
                          properties:
                            from:
                              description: The least value.
                              type: number
                            to:
                              description: The greatest value.
                              type: number
                          required:
                          - from
                          - to
                          type: object
                      required:
                      - parameter
                      type: object
                      x-kubernetes-validations:
                      - messageExpression: self.parameter + ' needs exactly one of
                          uniform, triangular and normal'
                        rule: '[has(self.uniform), has(self.triangular), has(self.normal)].exists_one(given,
                          given)'
                      - messageExpression: '''the distribution of '' + self.parameter
                          + '' is reversed or empty; from must be less than to'''
                        rule: (!has(self.uniform) || self.uniform.from < self.uniform.to)
                          && (!has(self.triangular) || self.triangular.from < self.triangular.to)
                          && (!has(self.normal) || self.normal.from < self.normal.to)
                      - messageExpression: '''the mode of '' + self.parameter + ''
                          must lie between from and to'''
                        rule: '!has(self.triangular) || self.triangular.from >= self.triangular.to
                          || (self.triangular.from <= self.triangular.mode && self.triangular.mode
                          <= self.triangular.to)'
                      - messageExpression: '''the mean of '' + self.parameter + ''
                          must lie between from and to'''
                        rule: '!has(self.normal) || self.normal.from >= self.normal.to
                          || (self.normal.from <= self.normal.mean && self.normal.mean
                          <= self.normal.to)'
                      - message: the distribution is out of its parameter's range
                        messageExpression: |-
                          [has(self.uniform) ? [self.uniform.from, self.uniform.to] : has(self.triangular) ? [self.triangular.from, self.triangular.to] : has(self.normal) ? [self.normal.from, self.normal.to] : []].map(v,
                          self.parameter.matches('^(battery[.]capacityKWh|battery[.]capexPerKWh|battery[.]maintenancePerKWhYear|battery[.]maxCapacityKWh|electrolyzer[.]capexPerKW|electrolyzer[.]maintenancePerKWYear|market[.]purchase[.]maxKW|market[.]purchase[.]peakFeePerKWYear|market[.]sale[.]maxKW|ppas[.].+[.]bookedKW|ppas[.].+[.]capexPerKW|ppas[.].+[.]maintenancePerKWYear|ppas[.].+[.]maxKW|storage[.]capacityKg|storage[.]maxCapacityKg)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 1e+12').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(battery[.]hours)$') ? (self.parameter + ' cannot be {v}; it must be above 0.01 and at most 10000').replace('{v}', string(v.min() > 0.01 ? v.max() : v.min())) :
                          self.parameter.matches('^(battery[.]lifeYears|economics[.]otherCosts[.].+[.]lifeYears|electrolyzer[.]maxStackYears|electrolyzer[.]peripheralsLifeYears|ppas[.].+[.]lifeYears)$') ? (self.parameter + ' cannot be {v}; it must be from 1 to 200').replace('{v}', string(v.min() >= 1.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(battery[.]roundTripPercent|electrolyzer[.]availabilityPercent|electrolyzer[.]standbyPercent)$') ? (self.parameter + ' cannot be {v}; it must be above 0 and at most 100').replace('{v}', string(v.min() > 0.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(degradation[.]alpha)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 1').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(degradation[.]idleRatePercent|degradation[.]rateMicrovoltsPerHour|degradation[.]wornPercent|electrolyzer[.]auxiliaryKWhPerKg|ppas[.].+[.]outputPercent)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 1000').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(degradation[.]inflectionLoadPercent|degradation[.]stopBelowLoadPercent|economics[.]debt[.]interestPercent|economics[.]debt[.]sharePercent|economics[.]grantPercent|economics[.]interestPercent|electrolyzer[.]minLoadPercent|electrolyzer[.]stackSharePercent)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 100').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(degradation[.]measured[.]cells)$') ? (self.parameter + ' cannot be {v}; it must be from 1 to 100000').replace('{v}', string(v.min() >= 1.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(degradation[.]measured[.]fillGapsUpToHours|demand[.]profile[.]fillGapsUpToHours|market[.]prices[.]fillGapsUpToHours|ppas[.].+[.]profile[.]fillGapsUpToHours|weather[.]fillGapsUpToHours)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 168').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(degradation[.]measured[.]nominalCurrentA)$') ? (self.parameter + ' cannot be {v}; it must be above 0 and at most 1e+07').replace('{v}', string(v.min() > 0.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(degradation[.]measured[.]stepMinutes|demand[.]profile[.]stepMinutes|market[.]prices[.]stepMinutes|ppas[.].+[.]profile[.]stepMinutes|weather[.]stepMinutes)$') ? (self.parameter + ' cannot be {v}; it must be from 1 to 60').replace('{v}', string(v.min() >= 1.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(degradation[.]measured[.]wornAtStartPercent)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 500').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(degradation[.]measured[.]year|degradation[.]measured[.]years[.]from|degradation[.]measured[.]years[.]to|demand[.]profile[.]year|demand[.]profile[.]years[.]from|demand[.]profile[.]years[.]to|market[.]prices[.]year|market[.]prices[.]years[.]from|market[.]prices[.]years[.]to|ppas[.].+[.]profile[.]year|ppas[.].+[.]profile[.]years[.]from|ppas[.].+[.]profile[.]years[.]to|weather[.]year|weather[.]years[.]from|weather[.]years[.]to)$') ? (self.parameter + ' cannot be {v}; it must be from 1900 to 2200').replace('{v}', string(v.min() >= 1900.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(degradation[.]nominalRateFactor|economics[.]credit[.]years|economics[.]debt[.]years|economics[.]depreciation[.]years|economics[.]projectYears)$') ? (self.parameter + ' cannot be {v}; it must be from 1 to 100').replace('{v}', string(v.min() >= 1.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(degradation[.]operatedHours)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 1e+07').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(degradation[.]percentPer1000Hours)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 50').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(degradation[.]stopMicrovolts)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 100000').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(demand[.]kgPerHour|electrolyzer[.]maxNominalPowerKW|electrolyzer[.]nominalPowerKW)$') ? (self.parameter + ' cannot be {v}; it must be above 0.001 and at most 1e+09').replace('{v}', string(v.min() > 0.001 ? v.max() : v.min())) :
                          self.parameter.matches('^(demand[.]kgPerYear)$') ? (self.parameter + ' cannot be {v}; it must be from 1 to 1e+13').replace('{v}', string(v.min() >= 1.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(demand[.]pricePerKg|demand[.]shortfallPricePerKg|economics[.]credit[.]perKg|economics[.]hydrogenPricePerKg|economics[.]waterPricePerM3|storage[.]capacityFeePerKgYear|storage[.]maxInjectionKgPerHour|storage[.]maxWithdrawalKgPerHour|storage[.]usageFeePerKg)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 1e+09').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(demand[.]profile[.]capacityKW|market[.]prices[.]capacityKW|ppas[.].+[.]profile[.]capacityKW)$') ? (self.parameter + ' cannot be {v}; it must be above 0 and at most 1e+12').replace('{v}', string(v.min() > 0.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(economics[.]incomeTaxPercent|economics[.]stackPriceDeclinePercentPerYear|electrolyzer[.]partLoadSavingPercent)$') ? (self.parameter + ' cannot be {v}; it must be at least 0 and below 100').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(economics[.]inflationPercentPerYear)$') ? (self.parameter + ' cannot be {v}; it must be from -20 to 100').replace('{v}', string(v.min() >= -20.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(economics[.]lostDaysPerReplacement)$') ? (self.parameter + ' cannot be {v}; it must be at least 0 and below 365').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(economics[.]otherCosts[.].+[.]investment|economics[.]otherCosts[.].+[.]perYear)$') ? (self.parameter + ' cannot be {v}; it must be from -1e+15 to 1e+15').replace('{v}', string(v.min() >= -1000000000000000.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(economics[.]otherCosts[.].+[.]perKg)$') ? (self.parameter + ' cannot be {v}; it must be from -1e+09 to 1e+09').replace('{v}', string(v.min() >= -1000000000.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(economics[.]powerPriceTrendPercentPerYear)$') ? (self.parameter + ' cannot be {v}; it must be from -50 to 100').replace('{v}', string(v.min() >= -50.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(economics[.]startYear|timeline[][.]year)$') ? (self.parameter + ' cannot be {v}; it must be from 1 to 9999').replace('{v}', string(v.min() >= 1.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(electrolyzer[.]curve[.].+[.]energyKWhPerKg|electrolyzer[.]energyKWhPerKg)$') ? (self.parameter + ' cannot be {v}; it must be from 1 to 1000').replace('{v}', string(v.min() >= 1.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(electrolyzer[.]curvePoints)$') ? (self.parameter + ' cannot be {v}; it must be from 2 to 200').replace('{v}', string(v.min() >= 2.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(electrolyzer[.]maxStackHours)$') ? (self.parameter + ' cannot be {v}; it must be from 1 to 1e+07').replace('{v}', string(v.min() >= 1.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(electrolyzer[.]startCostPerKW|market[.]purchase[.]feePerKWh|market[.]sale[.]feePerKWh|ppas[.].+[.]pricePerKWh|surplus[.]pricePerKWh)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 1000000').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(electrolyzer[.]waterKgPerKg)$') ? (self.parameter + ' cannot be {v}; it must be from 0 to 10000').replace('{v}', string(v.min() >= 0.0 ? v.max() : v.min())) :
                          self.parameter.matches('^(market[.]matching[.]exemptUpToPerKWh|market[.]pricePerKWh|market[.]sale[.]pricePerKWh)$') ? (self.parameter + ' cannot be {v}; it must be from -1000000 to 1000000').replace('{v}', string(v.min() >= -1000000.0 ? v.max() : v.min())) :
                          '')[0]
                        rule: |-
                          (has(self.uniform) ? [self.uniform.from, self.uniform.to] : has(self.triangular) ? [self.triangular.from, self.triangular.to] : has(self.normal) ? [self.normal.from, self.normal.to] : []).all(v,
                          self.parameter.matches('^(battery[.]capacityKWh|battery[.]capexPerKWh|battery[.]maintenancePerKWhYear|battery[.]maxCapacityKWh|electrolyzer[.]capexPerKW|electrolyzer[.]maintenancePerKWYear|market[.]purchase[.]maxKW|market[.]purchase[.]peakFeePerKWYear|market[.]sale[.]maxKW|ppas[.].+[.]bookedKW|ppas[.].+[.]capexPerKW|ppas[.].+[.]maintenancePerKWYear|ppas[.].+[.]maxKW|storage[.]capacityKg|storage[.]maxCapacityKg)$') ? v >= 0.0 && v <= 1000000000000.0 :
                          self.parameter.matches('^(battery[.]hours)$') ? v > 0.01 && v <= 10000.0 :
                          self.parameter.matches('^(battery[.]lifeYears|economics[.]otherCosts[.].+[.]lifeYears|electrolyzer[.]maxStackYears|electrolyzer[.]peripheralsLifeYears|ppas[.].+[.]lifeYears)$') ? v >= 1.0 && v <= 200.0 :
                          self.parameter.matches('^(battery[.]roundTripPercent|electrolyzer[.]availabilityPercent|electrolyzer[.]standbyPercent)$') ? v > 0.0 && v <= 100.0 :
                          self.parameter.matches('^(degradation[.]alpha)$') ? v >= 0.0 && v <= 1.0 :
                          self.parameter.matches('^(degradation[.]idleRatePercent|degradation[.]rateMicrovoltsPerHour|degradation[.]wornPercent|electrolyzer[.]auxiliaryKWhPerKg|ppas[.].+[.]outputPercent)$') ? v >= 0.0 && v <= 1000.0 :
                          self.parameter.matches('^(degradation[.]inflectionLoadPercent|degradation[.]stopBelowLoadPercent|economics[.]debt[.]interestPercent|economics[.]debt[.]sharePercent|economics[.]grantPercent|economics[.]interestPercent|electrolyzer[.]minLoadPercent|electrolyzer[.]stackSharePercent)$') ? v >= 0.0 && v <= 100.0 :
                          self.parameter.matches('^(degradation[.]measured[.]cells)$') ? v >= 1.0 && v <= 100000.0 :
                          self.parameter.matches('^(degradation[.]measured[.]fillGapsUpToHours|demand[.]profile[.]fillGapsUpToHours|market[.]prices[.]fillGapsUpToHours|ppas[.].+[.]profile[.]fillGapsUpToHours|weather[.]fillGapsUpToHours)$') ? v >= 0.0 && v <= 168.0 :
                          self.parameter.matches('^(degradation[.]measured[.]nominalCurrentA)$') ? v > 0.0 && v <= 10000000.0 :
                          self.parameter.matches('^(degradation[.]measured[.]stepMinutes|demand[.]profile[.]stepMinutes|market[.]prices[.]stepMinutes|ppas[.].+[.]profile[.]stepMinutes|weather[.]stepMinutes)$') ? v >= 1.0 && v <= 60.0 :
                          self.parameter.matches('^(degradation[.]measured[.]wornAtStartPercent)$') ? v >= 0.0 && v <= 500.0 :
                          self.parameter.matches('^(degradation[.]measured[.]year|degradation[.]measured[.]years[.]from|degradation[.]measured[.]years[.]to|demand[.]profile[.]year|demand[.]profile[.]years[.]from|demand[.]profile[.]years[.]to|market[.]prices[.]year|market[.]prices[.]years[.]from|market[.]prices[.]years[.]to|ppas[.].+[.]profile[.]year|ppas[.].+[.]profile[.]years[.]from|ppas[.].+[.]profile[.]years[.]to|weather[.]year|weather[.]years[.]from|weather[.]years[.]to)$') ? v >= 1900.0 && v <= 2200.0 :
                          self.parameter.matches('^(degradation[.]nominalRateFactor|economics[.]credit[.]years|economics[.]debt[.]years|economics[.]depreciation[.]years|economics[.]projectYears)$') ? v >= 1.0 && v <= 100.0 :
                          self.parameter.matches('^(degradation[.]operatedHours)$') ? v >= 0.0 && v <= 10000000.0 :
                          self.parameter.matches('^(degradation[.]percentPer1000Hours)$') ? v >= 0.0 && v <= 50.0 :
                          self.parameter.matches('^(degradation[.]stopMicrovolts)$') ? v >= 0.0 && v <= 100000.0 :
                          self.parameter.matches('^(demand[.]kgPerHour|electrolyzer[.]maxNominalPowerKW|electrolyzer[.]nominalPowerKW)$') ? v > 0.001 && v <= 1000000000.0 :
                          self.parameter.matches('^(demand[.]kgPerYear)$') ? v >= 1.0 && v <= 10000000000000.0 :
                          self.parameter.matches('^(demand[.]pricePerKg|demand[.]shortfallPricePerKg|economics[.]credit[.]perKg|economics[.]hydrogenPricePerKg|economics[.]waterPricePerM3|storage[.]capacityFeePerKgYear|storage[.]maxInjectionKgPerHour|storage[.]maxWithdrawalKgPerHour|storage[.]usageFeePerKg)$') ? v >= 0.0 && v <= 1000000000.0 :
                          self.parameter.matches('^(demand[.]profile[.]capacityKW|market[.]prices[.]capacityKW|ppas[.].+[.]profile[.]capacityKW)$') ? v > 0.0 && v <= 1000000000000.0 :
                          self.parameter.matches('^(economics[.]incomeTaxPercent|economics[.]stackPriceDeclinePercentPerYear|electrolyzer[.]partLoadSavingPercent)$') ? v >= 0.0 && v < 100.0 :
                          self.parameter.matches('^(economics[.]inflationPercentPerYear)$') ? v >= -20.0 && v <= 100.0 :
                          self.parameter.matches('^(economics[.]lostDaysPerReplacement)$') ? v >= 0.0 && v < 365.0 :
                          self.parameter.matches('^(economics[.]otherCosts[.].+[.]investment|economics[.]otherCosts[.].+[.]perYear)$') ? v >= -1000000000000000.0 && v <= 1000000000000000.0 :
                          self.parameter.matches('^(economics[.]otherCosts[.].+[.]perKg)$') ? v >= -1000000000.0 && v <= 1000000000.0 :
                          self.parameter.matches('^(economics[.]powerPriceTrendPercentPerYear)$') ? v >= -50.0 && v <= 100.0 :
                          self.parameter.matches('^(economics[.]startYear|timeline[][.]year)$') ? v >= 1.0 && v <= 9999.0 :
                          self.parameter.matches('^(electrolyzer[.]curve[.].+[.]energyKWhPerKg|electrolyzer[.]energyKWhPerKg)$') ? v >= 1.0 && v <= 1000.0 :
                          self.parameter.matches('^(electrolyzer[.]curvePoints)$') ? v >= 2.0 && v <= 200.0 :
                          self.parameter.matches('^(electrolyzer[.]maxStackHours)$') ? v >= 1.0 && v <= 10000000.0 :
                          self.parameter.matches('^(electrolyzer[.]startCostPerKW|market[.]purchase[.]feePerKWh|market[.]sale[.]feePerKWh|ppas[.].+[.]pricePerKWh|surplus[.]pricePerKWh)$') ? v >= 0.0 && v <= 1000000.0 :
                          self.parameter.matches('^(electrolyzer[.]waterKgPerKg)$') ? v >= 0.0 && v <= 10000.0 :
                          self.parameter.matches('^(market[.]matching[.]exemptUpToPerKWh|market[.]pricePerKWh|market[.]sale[.]pricePerKWh)$') ? v >= -1000000.0 && v <= 1000000.0 :
                          true)
                    maxItems: 16
                    minItems: 1
                    type: array
                    x-kubernetes-list-type: atomic
                    x-kubernetes-validations:
                    - messageExpression: self.map(a, !self.exists_one(b, b.parameter
                        == a.parameter), a.parameter + ' is sampled twice; keep one
                        distribution')[0]
                      rule: self.all(a, self.exists_one(b, b.parameter == a.parameter))
                  seed:
                    description: |-
                      The samples follow from the seed alone.
                      Default: 1.
                    format: int64
                    type: integer
                required:
                - parameters
                type: object
              scenario:
                description: A Scenario's spec, laid over the referenced one. PPAs
                  are merged by name.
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
                    - message: maxCapacityKWh and capacityKWh stand in place of each
                        other; remove one of them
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
                            description: 'CurrentColumn names the stack''s current
                              in the same way. Omitted: found by its heading.'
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
                    - message: rateMicrovoltsPerHour and percentPer1000Hours stand
                        in place of each other; remove one of them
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
                    - message: kgPerHour and profile stand in place of each other;
                        remove one of them
                      rule: '!((has(self.kgPerHour)) && (has(self.profile)))'
                    - message: kgPerHour and kgPerYear stand in place of each other;
                        remove one of them
                      rule: '!((has(self.kgPerHour)) && (has(self.kgPerYear)))'
                    - message: kgPerHour and asProduced stand in place of each other;
                        remove one of them
                      rule: '!((has(self.kgPerHour)) && (has(self.asProduced) && self.asProduced))'
                    - message: profile and kgPerYear stand in place of each other;
                        remove one of them
                      rule: '!((has(self.profile)) && (has(self.kgPerYear)))'
                    - message: profile and asProduced stand in place of each other;
                        remove one of them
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
                        description: 'A loan for a part of the first investments.
                          Omitted: none.'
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
                        - message: years and percentByYear stand in place of each
                            other; remove one of them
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
                          description: OtherCost is an investment, a yearly cost,
                            a cost per kilogram, or several of them.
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
                              description: What is paid for. A grid names the entry
                                by it.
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
                    - message: nominalPowerKW and maxNominalPowerKW stand in place
                        of each other; remove one of them
                      rule: '!((has(self.nominalPowerKW)) && (has(self.maxNominalPowerKW)))'
                  inputs:
                    description: Where a cluster finds the files that the scenario
                      names. A local run ignores it.
                    properties:
                      configMaps:
                        description: |-
                          ConfigMaps in the study's namespace. A file is the key of its base name,
                          which only one of them may hold. A change to their data starts a new run.
                        items:
                          description: ConfigMapReference names a ConfigMap in the
                            study's namespace.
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
                                description: 'The key that holds the certificates.
                                  Omitted: ca.crt.'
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
                            - message: must be a URL with a scheme, a host and at
                                most a port, such as https://s3.example.com
                              rule: self.matches('^https?://([A-Za-z0-9._-]+|[[][0-9A-Fa-f:.]+[]])(:[0-9]{1,5})?/?$')
                          prefix:
                            description: 'A folder within the bucket. Omitted: the
                              bucket''s top.'
                            maxLength: 256
                            type: string
                            x-kubernetes-validations:
                            - message: must not have . or .. as a folder
                              rule: '!self.matches(''(^|/)[.][.]?(/|$)'')'
                          region:
                            description: 'The region that requests are signed for.
                              Omitted: the one that the endpoint or the server names.'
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
                          rule: '!(has(self.secretRef) && has(self.workloadIdentity)
                            && self.workloadIdentity)'
                    type: object
                  market:
                    description: 'The power market. Omitted: nothing is bought or
                      sold.'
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
                    - message: prices and pricePerKWh stand in place of each other;
                        remove one of them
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
                          description: The contract's name, and that of its column
                            in the weather file.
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
                          - message: year and years stand in place of each other;
                              remove one of them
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
                      - message: maxKW and bookedKW stand in place of each other;
                          remove one of them
                        rule: '!((has(self.maxKW)) && (has(self.bookedKW)))'
                      - message: profile and baseload stand in place of each other;
                          remove one of them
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
                    - message: maxCapacityKg and capacityKg stand in place of each
                        other; remove one of them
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
                    description: What changes during the project. A list replaces
                      that of a referenced Scenario.
                    items:
                      description: TimelineEntry gives a parameter a new value from
                        some year on.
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
                          description: The calendar year from which the value holds.
                            The project's first year is economics.startYear.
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
                    - message: year and years stand in place of each other; remove
                        one of them
                      rule: '!((has(self.year)) && (has(self.years)))'
                type: object
              scenarioRef:
                description: A Scenario in the same namespace or, locally, among the
                  manifests given.
                properties:
                  name:
                    description: The Scenario's name.
                    maxLength: 253
                    minLength: 1
                    type: string
                required:
                - name
                type: object
              solver:
                description: How the annual linear programs are solved.
                properties:
                  engine:
                    description: |-
                      auto takes the fastest built-in method that fits the plant. structured uses cutting planes,
                      and fits only some plants. interior is an interior-point method for any plant. highs needs
                      libhighs and takes far longer.
                      Default: auto.
                    enum:
                    - auto
                    - structured
                    - interior
                    - highs
                    type: string
                type: object
              suspend:
                description: Pauses the study on a cluster. Finished shards are kept.
                  A local run ignores it.
                type: boolean
              tables:
                description: Which result tables are written, and in which formats.
                properties:
                  csv:
                    description: 'Write each table as CSV. With false, only Parquet
                      is written. Omitted: true.'
                    type: boolean
                  parquet:
                    description: Write each table as typed Parquet too.
                    type: boolean
                  results:
                    description: 'Write the table results, which has a row for each
                      point and threshold. Omitted: true.'
                    type: boolean
                  years:
                    description: 'Write the table years, which has a row for each
                      point and year. Omitted: true.'
                    type: boolean
                type: object
              thresholdsPercent:
                description: |-
                  The thresholds R to try: stacks go at the end of the first year that brings the rise in
                  energy demand at full load to R.
                  Unit: %. Default: 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55.
                  Label: Thresholds R.
                items:
                  exclusiveMinimum: true
                  maximum: 1000
                  minimum: 0
                  type: number
                maxItems: 200
                minItems: 1
                type: array
                x-kubernetes-list-type: atomic
            type: object
            x-kubernetes-validations:
            - fieldPath: .analyses.sensitivity
              message: analyses.sensitivity needs sampling; add spec.sampling with
                the parameters to rank
              rule: has(self.sampling) || !has(self.analyses) || !has(self.analyses.sensitivity)
                || !self.analyses.sensitivity
            - fieldPath: .sampling.parameters
              messageExpression: self.sampling.parameters.map(s, self.grid.exists(g,
                g.parameter == s.parameter), s.parameter + ' is both sampled and on
                the grid; remove it from one of them')[0]
              rule: '!has(self.grid) || !has(self.sampling) || self.sampling.parameters.all(s,
                self.grid.all(g, g.parameter != s.parameter))'
            - message: the study has more than the limit of 1000000 points (the grid's
                product times sampling.count, and with sensitivity times the sampled
                parameters + 2); take fewer values or samples, or split the study
              rule: |-
                [has(self.grid) ? self.grid.map(a, double(has(a.values) ? size(a.values) : has(a.range) ? a.range.count : has(a.files) ? size(a.files) : 1)) : []].all(n,
                n[?0].orValue(1.0) * n[?1].orValue(1.0) * n[?2].orValue(1.0) * n[?3].orValue(1.0) * n[?4].orValue(1.0) * n[?5].orValue(1.0) * n[?6].orValue(1.0) * n[?7].orValue(1.0) * n[?8].orValue(1.0) * n[?9].orValue(1.0) * n[?10].orValue(1.0) * n[?11].orValue(1.0) * n[?12].orValue(1.0) * n[?13].orValue(1.0) * n[?14].orValue(1.0) * n[?15].orValue(1.0) *
                double(has(self.sampling) ? self.sampling.?count.orValue(1024) * (self.?analyses.?sensitivity.orValue(false) ? size(self.sampling.parameters) + 2 : 1) : 1) <= 1000000.0)
          status:
            default:
              observedGeneration: -1
            description: How far the study has come, and its answer.
            properties:
              checkpoint:
                description: The operator's own notes, from which it goes on after
                  a restart.
                properties:
                  blockedSince:
                    description: Since when the study has waited for something that
                      is missing or refused.
                    format: date-time
                    type: string
                  emptyRun:
                    description: The last run, if none of its rows is OK. A refresh
                      does not repeat it.
                    properties:
                      message:
                        description: Why no row is OK.
                        type: string
                      runID:
                        description: The run's id.
                        type: string
                    required:
                    - message
                    - runID
                    type: object
                  executionDigest:
                    description: A hash of the pod settings in use.
                    type: string
                  failure:
                    description: Why the last Job failed, until one gets further.
                    properties:
                      jobNumber:
                        description: The number of the Job that failed.
                        format: int64
                        type: integer
                      message:
                        description: The cause and its remedy.
                        type: string
                      reason:
                        description: The reason, as in the conditions.
                        type: string
                      retryTime:
                        description: 'When the operator tries again. Omitted: not
                          until something changes.'
                        format: date-time
                        type: string
                      time:
                        description: When the operator saw the failure.
                        format: date-time
                        type: string
                    required:
                    - jobNumber
                    - message
                    - reason
                    type: object
                  headline:
                    description: The answer in words, with which the Ready message
                      begins.
                    type: string
                  inDefaultQueue:
                    description: True once a namespace's default queue has taken one
                      of the run's Jobs.
                    type: boolean
                  inputsDigest:
                    description: A hash of the referenced Scenario and of the ConfigMaps'
                      data.
                    type: string
                  jobNumber:
                    description: Counts the study's Jobs, so that each has a name
                      of its own.
                    format: int64
                    type: integer
                  maxBusyThreads:
                    description: The most threads that a solve pod can keep busy.
                    format: int64
                    type: integer
                  nextRunID:
                    description: The run that new inputs have started, while the status
                      still holds the last answer.
                    type: string
                  operatorDigest:
                    description: A hash of the operator's settings that an unfinished
                      run depends on.
                    type: string
                  pendingShards:
                    description: The shards that may be unsolved, as ranges such as
                      3,7-20.
                    type: string
                  setbacks:
                    description: Jobs of this run that ended badly. The pause before
                      the next grows with it.
                    format: int32
                    type: integer
                  specDigest:
                    description: A hash of the spec, less execution, interval and
                      suspend, and of the rerun annotation.
                    type: string
                  threadMemoryBytes:
                    description: The memory that prepare expects a solver thread to
                      need, in bytes.
                    format: int64
                    type: integer
                type: object
              completionTime:
                description: When the result files were whole.
                format: date-time
                type: string
              conditions:
                description: |-
                  Ready, Reconciling and Stalled. One is true, and all give the same reason.
                  With spec.interval, UpToDate reports on the last refresh.
                items:
                  description: Condition contains details for one aspect of the current
                    state of this API Resource.
                  properties:
                    lastTransitionTime:
                      description: |-
                        lastTransitionTime is the last time the condition transitioned from one status to another.
                        This should be when the underlying condition changed.  If that is not known, then using the time when the API field changed is acceptable.
                      format: date-time
                      type: string
                    message:
                      description: |-
                        message is a human readable message indicating details about the transition.
                        This may be an empty string.
                      maxLength: 32768
                      type: string
                    observedGeneration:
                      description: |-
                        observedGeneration represents the .metadata.generation that the condition was set based upon.
                        For instance, if .metadata.generation is currently 12, but the .status.conditions[x].observedGeneration is 9, the condition is out of date
                        with respect to the current state of the instance.
                      format: int64
                      minimum: 0
                      type: integer
                    reason:
                      description: |-
                        reason contains a programmatic identifier indicating the reason for the condition's last transition.
                        Producers of specific condition types may define expected values and meanings for this field,
                        and whether the values are considered a guaranteed API.
                        The value should be a CamelCase string.
                        This field may not be empty.
                      maxLength: 1024
                      minLength: 1
                      pattern: ^[A-Za-z]([A-Za-z0-9_,:]*[A-Za-z0-9_])?$
                      type: string
                    status:
                      description: status of the condition, one of True, False, Unknown.
                      enum:
                      - "True"
                      - "False"
                      - Unknown
                      type: string
                    type:
                      description: type of condition in CamelCase or in foo.example.com/CamelCase.
                      maxLength: 316
                      pattern: ^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?(([A-Za-z0-9][-A-Za-z0-9_.]*)?[A-Za-z0-9])$
                      type: string
                  required:
                  - lastTransitionTime
                  - message
                  - reason
                  - status
                  - type
                  type: object
                maxItems: 8
                type: array
                x-kubernetes-list-map-keys:
                - type
                x-kubernetes-list-type: map
              lastRefreshTime:
                description: 'When spec.interval last found the inputs unchanged.
                  Omitted: not since completionTime.'
                format: date-time
                type: string
              observedGeneration:
                description: The generation that this status describes; -1 until the
                  operator has seen the study.
                format: int64
                type: integer
              optimum:
                description: The cheapest row of the results.
                properties:
                  lcohPerKg:
                    description: The levelized cost of hydrogen, in the scenario's
                      currency per kg.
                    type: number
                  parameters:
                    additionalProperties:
                      type: string
                    description: The point's grid values by parameter. Left out where
                      they are too long for a status.
                    type: object
                  point:
                    description: The row's point, as numbered in the result tables.
                    format: int64
                    type: integer
                  replacementYears:
                    description: The stacks' life at that threshold, in years.
                    format: int32
                    type: integer
                  thresholdPercent:
                    description: The rise in energy demand at which the stacks are
                      replaced, in percent.
                    type: number
                required:
                - lcohPerKg
                - point
                - replacementYears
                - thresholdPercent
                type: object
              output:
                description: 'The bucket that the run writes to: spec.output''s, or
                  the operator''s default.'
                properties:
                  s3:
                    description: |-
                      The bucket for results, which go to <prefix>/<namespace>/<study>/<run id>/.
                      Omitted: the operator's default.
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
              progress:
                description: The size of the run, and how much of it is solved.
                properties:
                  chains:
                    description: Degradation chains to solve. Points that differ only
                      in accounting share one.
                    format: int64
                    type: integer
                  points:
                    description: Points of the grid.
                    format: int64
                    type: integer
                  shards:
                    description: Shards that the chains are split into; a pod solves
                      one.
                    format: int32
                    type: integer
                  shardsDone:
                    description: Shards that are solved and stored.
                    format: int32
                    type: integer
                  summary:
                    description: The last two as text, such as 3/10.
                    type: string
                required:
                - chains
                - points
                - shards
                - shardsDone
                - summary
                type: object
              resultsURL:
                description: The folder of the result files, as s3://bucket/key/.
                  Set once they are whole.
                type: string
              rows:
                description: How many rows results.csv has, and how many of them are
                  OK.
                properties:
                  ok:
                    description: Rows whose status is OK.
                    format: int64
                    type: integer
                  total:
                    description: 'All rows: one for each point and threshold.'
                    format: int64
                    type: integer
                required:
                - ok
                - total
                type: object
              runID:
                description: |-
                  A hash of all that decides the numbers: the resolved spec, the inputs'
                  bytes and the solver's version.
                type: string
              schedule:
                description: When to replace the stacks in the project. It needs analyses.schedule,
                  and is then the answer.
                properties:
                  breakEvenPerKg:
                    description: The price of hydrogen at which the project just pays
                      its costs, in the scenario's currency per kg.
                    type: number
                  exact:
                    description: True if no other schedule is better. Otherwise the
                      Ready message says why one may be.
                    type: boolean
                  npv:
                    description: The net present value. It needs a price for hydrogen.
                    type: number
                  point:
                    description: The point, as numbered in the result tables. It has
                      the highest NPV or else the lowest break-even price.
                    format: int64
                    type: integer
                  replaceAfterYears:
                    description: |-
                      The first 40 replacements, in years since the project's start. 0 is now, and 4.5 is after 54 months.
                      Omitted: the first stacks stay to the end.
                    items:
                      type: number
                    maxItems: 40
                    type: array
                    x-kubernetes-list-type: atomic
                  replacements:
                    description: How many replacements the project has.
                    format: int32
                    type: integer
                  summary:
                    description: The first replacements as text, such as 6,12,19 or
                      never.
                    type: string
                required:
                - breakEvenPerKg
                - exact
                - point
                - replacements
                - summary
                type: object
              stacksDue:
                description: |-
                  When the measured stacks are to be replaced. Of several logs, it is the one that is due first.
                  It needs degradation.measured and analyses.schedule.
                properties:
                  atHighRate:
                    description: The date at the upper end of the rate's 90 % interval.
                    type: string
                  atLowRate:
                    description: The date at the lower end of the rate's 90 % interval.
                    type: string
                  date:
                    description: 'The date at the measured rate of wear. Omitted:
                      the stacks last until the project''s end.'
                    type: string
                  log:
                    description: The log of these stacks. Left out where its name
                      is too long for a status.
                    type: string
                type: object
              stage:
                description: 'How far the run has come: Prepare, Solve, Aggregate
                  or Done.'
                type: string
              startTime:
                description: When the run began.
                format: date-time
                type: string
              syntheticWeather:
                description: True if the run uses the built-in synthetic year in place
                  of real weather.
                type: boolean
            type: object
        type: object
    served: true
    storage: true
    subresources:
      status: {}
