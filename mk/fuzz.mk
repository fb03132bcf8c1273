# Debian names the package of libFuzzer after clang's version, which is known once clang is there.
PACKAGES_clang = $(PACKAGES_build) clang:clang
PACKAGES_fuzz = libclang-rt-$(firstword $(subst ., ,$(shell clang -dumpversion)))-dev

FUZZ_TARGETS ?= json table text workbook
FUZZ_SECONDS ?= 600
FUZZ = $(BUILD)/fuzz

# Runs each target with these flags. What it learns, and what it finds, goes under $(FUZZ).
run_fuzzers = for target in $(FUZZ_TARGETS); do \
	echo "fuzzing $$target"; mkdir -p $(FUZZ)/$(1)/$$target; \
	$(FUZZ)/fuzz-$$target $(2) -max_len=2048 -timeout=60 -dict=tests/fuzz/words.dict \
		-artifact_prefix=$(FUZZ)/$$target- $(FUZZ)/$(1)/$$target tests/fuzz/corpus/$$target \
		2> $(FUZZ)/$$target.log || { tail -n 80 $(FUZZ)/$$target.log; exit 1; }; \
	tail -n 1 $(FUZZ)/$$target.log; done

# Builds each target under $(FUZZ), with these CFLAGS.
build_fuzzers = $(MAKE) $(PARALLEL) CC=clang BUILD=$(FUZZ) $(1) \
	SANITIZE=fuzzer-no-link,address,undefined $(addprefix $(FUZZ)/fuzz-,$(FUZZ_TARGETS))

.PHONY: fuzz test-fuzz fuzzers

fuzz: fuzzers ## fuzz each reader for FUZZ_SECONDS (600)
	@$(call run_fuzzers,learnt,-max_total_time=$(FUZZ_SECONDS))

fuzzers: needs-clang
	@$(MAKE) needs-fuzz
	+@$(call build_fuzzers,$(SANITIZED))

# For so short a run, optimising takes longer than it saves.
test-fuzz: FUZZ = $(BUILD)/test-fuzz
test-fuzz: needs-clang ## a short, seeded run of each fuzzer
	@$(MAKE) needs-fuzz
	+@$(call build_fuzzers,CFLAGS='-O0 -g1')
	@rm -rf $(FUZZ)/brief
	@$(call run_fuzzers,brief,-seed=1 -runs=20000 -max_total_time=40)

$(BUILD)/fuzz-workbook: $(BUILD)/tests/api/workbook/pack.o

$(addprefix $(BUILD)/fuzz-,$(FUZZ_TARGETS)): $(BUILD)/fuzz-%: $(BUILD)/tests/fuzz/%.o \
		$(BUILD)/tests/fuzz/fuzz.o $(call objects,api core)
	$(call show,link) $(LINK) -fsanitize=fuzzer $^ $(LDLIBS) -o $@
