PACKAGES_test = $(PACKAGES_run) check python3 python3-yaml python3-jsonschema python3-openpyxl \
	openssl:openssl

SANITIZED = CFLAGS='-O1 -g1 -fno-omit-frame-pointer'
ASAN = BUILD=$(BUILD)/asan SANITIZE=address,undefined $(SANITIZED)
TSAN = BUILD=$(BUILD)/tsan SANITIZE=thread $(SANITIZED)

# Runs Python tests against this build. ONLY=word picks those with the word in their name.
UNITTEST = OPENSHOP_BINARY=$(abspath $(BUILD)/openshop) OPENSHOP_SANITIZE=$(SANITIZE) \
	PYTHONPATH=tests/e2e PYTHONDONTWRITEBYTECODE=1 $(PYTHON) -m unittest $(if $(ONLY),-k $(ONLY))

E2E_MODULES = $(basename $(notdir $(sort $(wildcard tests/e2e/test_*.py))))
E2E_PROGRAMS = $(BUILD)/openshop $(BUILD)/failing_malloc.so
UNIT_RUNS = run-test-core run-test-api
E2E_RUNS = $(addprefix run-,$(E2E_MODULES))

.PHONY: test test-programs test-unit test-e2e test-asan test-tsan test-sweep soak \
	$(UNIT_RUNS) $(E2E_RUNS)

test: needs-test ## install missing packages; unit and end-to-end tests, side by side
	@$(MAKE) $(SIDE_BY_SIDE) test-unit test-e2e

test-programs: $(BUILD)/openshop $(BUILD)/test-core $(BUILD)/test-api

test-unit: $(UNIT_RUNS) ## the Check suites

$(UNIT_RUNS): run-%: $(BUILD)/%
	CK_DEFAULT_TIMEOUT=120 CK_TIMEOUT_MULTIPLIER=5 $<

# A module in which ONLY picks nothing would count as a failure, so ONLY runs them as one.
test-e2e: $(if $(ONLY),$(E2E_PROGRAMS),$(E2E_RUNS)) ## the real daemon; ONLY=word picks tests
	@$(if $(ONLY),$(UNITTEST) $(E2E_MODULES))

$(E2E_RUNS): run-%: $(E2E_PROGRAMS)
	@echo '$* against $<'; $(UNITTEST) $*

test-asan: needs-test ## those two under AddressSanitizer and UndefinedBehaviorSanitizer
	@$(MAKE) $(SIDE_BY_SIDE) $(ASAN) test-unit test-e2e

test-tsan: needs-test ## concurrent requests, overload, progress, shutdown and lent threads under ThreadSanitizer
	@$(MAKE) $(SIDE_BY_SIDE) $(TSAN) test-e2e \
		E2E_MODULES='test_concurrency test_overload test_progress test_shutdown test_threads'

test-sweep: needs-test ## fail every allocation, where `make test` takes a sample
	@$(MAKE) $(SIDE_BY_SIDE) SWEEP=all test-unit run-test_failing_malloc

soak: needs-test ## 100,000 good and bad requests; memory must stay flat
	@$(MAKE) $(PARALLEL) all
	@$(UNITTEST) soak

$(BUILD)/failing_malloc.so: tests/e2e/failing_malloc.c
	@mkdir -p $(@D)
	$(call show,cc) $(CC) $(COMPILE_FLAGS) $(WARNINGS) $(CFLAGS) -fPIC -shared $< -ldl -o $@

# The test programs link the product's objects, but for the few sources that state invariants. Those
# are compiled again, to check them; a sanitizer build checks them already.
WITH_INVARIANTS := $(if $(SANITIZE),,$(shell grep -rlw --include='*.c' INVARIANT core))
CHECKED_CORE := $(foreach source,$(call sources,core), \
	$(BUILD)/$(if $(filter $(source),$(WITH_INVARIANTS)),checked/)$(source:.c=.o))

# Optimising the tests themselves takes longer than it saves, but for the searches by brute force.
# Those are no part of the product, so a sanitizer would only slow them.
BRUTE_FORCE = $(BUILD)/tests/core/brute_force.o $(call objects,tests/core/sequenced/brute_force) \
	$(BUILD)/tests/core/reference.o
$(filter-out $(BRUTE_FORCE),$(call objects,tests/core tests/api)): override CFLAGS += -O0
$(BRUTE_FORCE): SANITIZER_FLAGS =

$(BUILD)/checked/%.o: %.c | have-libraries
	@mkdir -p $(@D)
	$(call show,cc) $(COMPILE) -DOPENSHOP_INVARIANTS -c $< -o $@

$(BUILD)/test-core: $(call objects,tests/core) $(BUILD)/tests/sweep.o $(CHECKED_CORE)
	$(call show,link) $(LINK) $^ $(shell pkg-config --libs check) $(LDLIBS) -o $@

$(BUILD)/test-api: $(call objects,tests/api api) $(BUILD)/tests/sweep.o $(CHECKED_CORE)
	$(call show,link) $(LINK) $^ $(shell pkg-config --libs check) $(LDLIBS) -o $@
