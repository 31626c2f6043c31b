TEST_TARGETS += test-judges test-admission

.PHONY: test-judges
test-judges: python ## Check the Sobol indices against SALib, and Parquet against pyarrow
	go test -tags highs -run 'SALib|Pyarrow' ./internal/study/sampling ./internal/study/results

.PHONY: test-admission
test-admission: ## Check local validation against the real API server, and --upload against real S3
	go test -tags cluster -p 1 -timeout 0 -run 'APIServerRefuses|Upload' ./internal/spec/manifest ./internal/cli

FOOTPRINT := go test ./test/footprint -run '^$$' -timeout 0

.PHONY: bench-studies
bench-studies: build ## Time the base study and the paper's six as whole processes
	$(FOOTPRINT) -bench 'BaseStudy|PaperStudies' -benchtime 5x

.PHONY: bench-sweep
bench-sweep: build ## Time local sweeps of 100,000 points: on 10 chains, with cash flows, and on 10,000 chains
	$(FOOTPRINT) -bench 'ManyPoints|ManyChains' -benchtime 1x

.PHONY: bench-uncertainty
bench-uncertainty: build ## Time 40 Dutch weather years by 256 samples (or SAMPLES=n)
	$(FOOTPRINT) -bench DutchYears -benchtime 1x

.PHONY: bench-plants
bench-plants: build ## Time whole studies of the reference plants: on the market, as produced, and with sizes for life
	$(FOOTPRINT) -bench ReferencePlants -benchtime 1x

.PHONY: bench-projects
bench-projects: build ## Time projects whose years differ, up to 25 years with sizes to choose
	$(FOOTPRINT) -bench Projects -benchtime 1x

.PHONY: bench-million
bench-million: build ## Measure a million points, on ten chains and on a million; it needs 8 GB of disk
	$(FOOTPRINT) -bench AMillionPoints -benchtime 1x
	rm -r bin/footprint/a-million-points
	go test ./internal/study -run '^$$' -timeout 0 -bench AMillionChains -benchtime 1x
