PACKAGES_bench = $(PACKAGES_build) python3 python3-numpy python3-scipy wrk:wrk

.PHONY: bench

bench: needs-bench ## measure against the baselines; ONLY='plain search' picks sections; tests/bench/README.md has more
	@$(MAKE) $(PARALLEL) all
	@$(PYTHON) -B tests/bench/bench.py --binary $(BUILD)/openshop \
		$(if $(INSTANCES),--instances '$(INSTANCES)') $(if $(OTHER),--other '$(OTHER)') \
		$(if $(SECONDS),--seconds '$(SECONDS)') $(if $(SETS),--sets '$(SETS)') \
		$(if $(EVERY),--every '$(EVERY)') $(ONLY)
