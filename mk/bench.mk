PACKAGES_bench = $(PACKAGES_build) python3 python3-numpy python3-scipy wrk:wrk

.PHONY: bench

bench: needs-bench ## measure against the baselines; ONLY='plain load' picks sections, INSTANCES=DIR adds shops
	@$(MAKE) $(PARALLEL) all
	@$(PYTHON) -B tests/bench/bench.py --binary $(BUILD)/openshop \
		$(if $(INSTANCES),--instances '$(INSTANCES)') $(ONLY)
