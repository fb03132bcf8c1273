# `make` builds build/openshop; `make help` lists the rest.
# Other builds go beside it, as in: make BUILD=build/asan SANITIZE=address
BUILD ?= build
# -g1 gives a backtrace its files and lines, and compiles a fifth faster than -g.
CFLAGS ?= -O2 -g1
# CI sets it to -Werror. A user's compiler may be newer, and have new warnings.
WERROR ?=
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
# One more than there are processors, as some tests spend their time waiting.
JOBS ?= $(shell expr $$(nproc 2>/dev/null || echo 2) + 1)
VERSION = $(shell sed -n '/^info:/,/^[a-z]/s/^  version: //p' openapi.yaml)

# A target that depends on needs-NAME first installs what is missing of PACKAGES_NAME.
# PACKAGE:COMMAND is left out where the command is already on the path.
PACKAGES_build = gcc libc6-dev pkg-config:pkg-config libmicrohttpd-dev libcjson-dev libglpk-dev \
	libglib2.0-dev libcsv-dev libminizip-dev libexpat1-dev zlib1g-dev tzdata
PACKAGES_run = $(PACKAGES_build) curl:curl

LIBRARIES = libmicrohttpd libcjson glib-2.0 minizip expat zlib
# Named constants are enumerators, which C makes plain ints; clang would hold them to a rule of C++.
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wno-missing-field-initializers \
	-Wno-enum-float-conversion $(WERROR)
SANITIZER_FLAGS = $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all)
LIBRARY_FLAGS := $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(LIBRARIES) 2>/dev/null))
COMPILE_FLAGS = -std=c11 -D_GNU_SOURCE -I. -pthread $(LIBRARY_FLAGS) $(CPPFLAGS)
COMPILE = $(CC) $(COMPILE_FLAGS) $(WARNINGS) $(CFLAGS) $(SANITIZER_FLAGS) \
	$(if $(SANITIZE),-DOPENSHOP_INVARIANTS) -MMD -MP
LINK = $(CC) $(CFLAGS) $(SANITIZER_FLAGS) $(LDFLAGS) -pthread
LDLIBS = -Wl,--as-needed $(shell pkg-config --libs $(LIBRARIES)) -lglpk -lcsv -lm

MAKEFLAGS += --no-print-directory
# For a make within make: every processor, unless the caller chose a number.
PARALLEL = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))
# The same for checks: the output of each stays in one piece.
SIDE_BY_SIDE = $(PARALLEL) --output-sync=target
# `make V=1` shows whole commands.
show = $(if $(V),,@echo '  $(1) $@';)

sources = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/%.o,$(call sources,$(1)))

ASSETS := $(sort $(wildcard openapi.yaml $(addprefix examples/*.,json csv txt)) \
	$(filter %.html %.css %.js %.svg,$(shell find server/page -type f 2>/dev/null)))

.PHONY: all run help clean have-libraries
.DELETE_ON_ERROR:

all: $(BUILD)/openshop ## build build/openshop, and install nothing

run: needs-run ## install missing packages, build and serve; ARGS='--port 9000' passes flags
	@$(MAKE) $(PARALLEL) all
	@exec $(BUILD)/openshop serve $(ARGS)

help: ## list these targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile mk/*.mk | expand -t 18

clean: ## remove build/
	rm -rf build

needs-%:
	@scripts/need.sh $(PACKAGES_$*)

have-libraries:
	@pkg-config --exists $(LIBRARIES) 2>/dev/null || { \
		echo 'Libraries are missing. `make needs-build` installs them, and so does `make run`.'; \
		exit 1; }

$(BUILD)/openshop: $(call objects,server api core) $(BUILD)/assets.o
	$(call show,link) $(LINK) $^ $(LDLIBS) -o $@

$(BUILD)/%.o: %.c | have-libraries
	@mkdir -p $(@D)
	$(call show,cc) $(COMPILE) -c $< -o $@

# The folders are listed too, so that removing a file is noticed.
$(BUILD)/assets.c: scripts/embed.sh $(ASSETS) $(sort $(filter-out ./,$(dir $(ASSETS))))
	@mkdir -p $(@D)
	$(call show,embed) scripts/embed.sh '$(VERSION)' $(ASSETS) > $@

$(BUILD)/assets.o: $(BUILD)/assets.c | have-libraries
	$(call show,cc) $(COMPILE) -c $< -o $@

include $(sort $(wildcard mk/*.mk))
-include $(shell find $(addprefix $(BUILD)/,assets.d checked lint core api server tests) -name '*.d' 2>/dev/null)
