FUZZ_TIME ?= 20s

.PHONY: bench-weather
bench-weather: ## Time the reading of a year, of larger files, and of real exports
	go test ./internal/timeseries/profile -run '^$$' -bench . -cpu 1

.PHONY: bench-wear
bench-wear: build ## Measure `stacklife wear` on five years of minutes
	go test ./test/footprint -run '^$$' -bench FiveYearsOfMinutes -benchtime 1x

.PHONY: fuzz-weather
fuzz-weather: ## Fuzz each parser of data files for FUZZ_TIME
	go test ./internal/timeseries/cells -run '^$$' -fuzz FuzzSplit -fuzztime $(FUZZ_TIME) -fuzzminimizetime 20x
	go test ./internal/timeseries/cells -run '^$$' -fuzz FuzzWorkbook -fuzztime $(FUZZ_TIME) -fuzzminimizetime 20x
	go test ./internal/timeseries/quantity -run '^$$' -fuzz FuzzParse -fuzztime $(FUZZ_TIME) -fuzzminimizetime 20x
	go test ./internal/timeseries/timeparse -run '^$$' -fuzz FuzzParse -fuzztime $(FUZZ_TIME) -fuzzminimizetime 20x
	go test ./internal/timeseries/profile -run '^$$' -fuzz FuzzRead -fuzztime $(FUZZ_TIME) -fuzzminimizetime 20x
