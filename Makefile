# `make` builds build/openshop. Other builds go beside it: make BUILD=build/asan SANITIZE=address
BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Werror
LIBRARIES = libmicrohttpd libcjson glib-2.0
SANITIZER_FLAGS = $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all)
LIBRARY_FLAGS := $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(LIBRARIES) 2>/dev/null))
COMPILE_FLAGS = -std=c11 -D_GNU_SOURCE -I. -pthread $(LIBRARY_FLAGS) $(CPPFLAGS)
LINK = $(CC) $(CFLAGS) $(SANITIZER_FLAGS) $(LDFLAGS) -pthread
LDLIBS = $(shell pkg-config --libs $(LIBRARIES)) -lglpk -lm

sources = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/%.o,$(call sources,$(1)))

.PHONY: all clean
all: $(BUILD)/openshop

$(BUILD)/openshop: $(call objects,server api core)
	$(LINK) $^ $(LDLIBS) -o $@

$(BUILD)/test-core: $(call objects,tests/core core)
	$(LINK) $^ $(shell pkg-config --libs check) $(LDLIBS) -o $@

$(BUILD)/test-api: $(call objects,tests/api api core)
	$(LINK) $^ $(shell pkg-config --libs check) $(LDLIBS) -o $@

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(COMPILE_FLAGS) $(WARNINGS) $(CFLAGS) $(SANITIZER_FLAGS) -MMD -MP -c $< -o $@

clean:
	rm -rf build

-include $(wildcard mk/*.mk) $(shell find $(BUILD) -name '*.d' 2>/dev/null)
