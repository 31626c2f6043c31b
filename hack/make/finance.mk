# Each outside judge of the cash flow has a folder of its own in the Python environment.
JUDGE = $(VENV)/$*-$(shell git hash-object hack/python/$*.txt | cut -c1-12)

.PHONY: test-sam test-profast
test-sam: JUDGE_TEST = SAM
test-profast: JUDGE_TEST = ProFAST
test-sam test-profast: test-%: python
	[ -d "$(JUDGE)" ] || { rm -rf "$(JUDGE).part" && \
		"$(VENV)/bin/pip" install --quiet --no-compile --no-deps --target "$(JUDGE).part" --requirement hack/python/$*.txt && \
		mv "$(JUDGE).part" "$(JUDGE)"; }
	PYTHONPATH="$(JUDGE)" go test -tags highs -v -run $(JUDGE_TEST) ./internal/model/finance

# ProFAST's licence allows only noncommercial research, so `make test` leaves it out.
TEST_TARGETS += test-sam
test-sam: ## Check NPV, IRR and debt service cover against NREL's SAM
test-profast: ## Check the break-even price against NREL's ProFAST (for noncommercial research only)

.PHONY: bench-finance
bench-finance: ## Time one point's schedules and returns
	go test -run '^$$' -bench Point -cpu 1 ./internal/model/finance
