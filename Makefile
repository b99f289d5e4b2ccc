# `make` builds the program and the library under build/. See README.md for the other targets.
BUILD ?= build
CFLAGS ?= -O3 -g
OBJCOPY ?= objcopy
PKG_CONFIG ?= pkg-config

WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
# Without the second macro, macOS hides MAP_ANONYMOUS and the count of cores.
LANGUAGE = -std=c11 -D_POSIX_C_SOURCE=200809L -D_DARWIN_C_SOURCE -Iinclude -Isrc \
	$(shell $(PKG_CONFIG) --cflags htslib 2>/dev/null)
# Loops are vectorised (src/base/lanes.h), and may then compute both sides of a choice. Straight
# code is not, since vectors made of single fields stall on the stores that they are loaded from.
TUNING = -ftree-vectorize -fno-tree-slp-vectorize -fno-trapping-math
# Fused multiply-add would make positions depend on the machine.
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -pthread -fPIC -fvisibility=hidden -ffp-contract=off \
	$(TUNING) $(CPPFLAGS) $(CFLAGS) -MMD -MP
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS)
LIBS = $(shell $(PKG_CONFIG) --libs htslib 2>/dev/null || echo -lhts) -lm
TEST_LIBS = -lcmocka
TEST_FLAGS = -Itest/support -Wno-unused-parameter -Wno-missing-field-initializers

objects = $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard $1)))
LIBRARY_OBJECTS = $(call objects,src/*/*.c src/*/*/*.c src/*/*/*/*.c)
TOOL_OBJECTS = $(call objects,tools/*.c)
SUPPORT_OBJECTS = $(call objects,test/support/*.c)
SUITES = $(patsubst %.o,%,$(call objects,test/*/test_*.c test/*/*/test_*.c test/*/*/*/test_*.c))
API_SUITES = $(filter $(BUILD)/test/api/%,$(SUITES))

files = $(sort $(shell find include src tools scripts test examples -type f $1))
C_FILES = $(call files,-name '*.[ch]')
TIDY_STAMPS = $(patsubst %.c,$(BUILD)/%.tidy,$(filter %.c,$(C_FILES)))
PYTHON_FILES = $(call files,-name '*.py')
SANITIZE = -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
FUZZ_CC ?= clang
FUZZ_SECONDS ?= 60
FUZZ_LIMIT ?= -max_total_time=$(FUZZ_SECONDS)
FUZZ_TARGETS ?= $(patsubst test/fuzz/fuzz_%.c,%,$(sort $(wildcard test/fuzz/fuzz_*.c)))
FUZZERS = $(FUZZ_TARGETS:%=$(BUILD)/test/fuzz/fuzz_%)

.PHONY: all program clean deps demo test test-suites sanitize fuzz run-fuzzers format
.PHONY: lint lint-includes lint-format lint-tidy lint-warnings lint-man lint-python lint-shell
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/cloneline $(BUILD)/libcloneline.a

# Unlike the libraries, it needs neither objcopy nor an ELF linker.
program: $(BUILD)/cloneline

# Rules for generated sources, which add to LIBRARY_OBJECTS.
include $(wildcard src/*/*.mk)

# With `deps` among the goals, nothing is compiled before it is done, even under -j.
$(BUILD)/%.o: %.c | $(filter deps,$(MAKECMDGOALS))
	@mkdir -p $(@D)
	$(COMPILE) $(if $(filter test/%,$<),$(TEST_FLAGS)) -c $< -o $@

$(BUILD)/cloneline: $(TOOL_OBJECTS) $(LIBRARY_OBJECTS)
	$(LINK) $^ $(LIBS) -o $@

# With -flto an object holds the compiler's own code, whose names objcopy cannot change. Only the
# compiler can make machine code of it, and GCC has to be asked to.
MACHINE_CODE = $(shell $(CC) -flinker-output=nolto-rel -E -x c /dev/null >/dev/null 2>&1 && \
	echo -flinker-output=nolto-rel)
PARTIAL_LINK = $(if $(filter -flto%,$(COMPILE)),$(CC) -fPIC $(CFLAGS) -flto $(MACHINE_CODE) -nostdlib,$(LD))

# One object with its internal names made local, so that they cannot clash with a user's.
$(BUILD)/libcloneline.a: $(LIBRARY_OBJECTS)
	$(PARTIAL_LINK) -r $^ -o $(BUILD)/libcloneline.o
	$(OBJCOPY) --localize-hidden $(BUILD)/libcloneline.o
	$(RM) $@
	$(AR) rcs $@ $(BUILD)/libcloneline.o

$(filter-out $(API_SUITES),$(SUITES)): %: %.o $(SUPPORT_OBJECTS) $(LIBRARY_OBJECTS)
	$(LINK) $^ $(LIBS) $(TEST_LIBS) -o $@

# These see only what a user of the library sees.
$(API_SUITES): %: %.o $(BUILD)/libcloneline.a
	$(LINK) $^ $(LIBS) $(TEST_LIBS) -o $@

# EMULATOR runs programs that were built for another processor.
test-suites: $(SUITES)
	@set -e; for suite in $(SUITES); do $(EMULATOR) $$suite; done

test: all test-suites
	CLONELINE=$(abspath $(BUILD))/cloneline python3 -B test/cli/run.py

sanitize:
	$(MAKE) test BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE)'

fuzz:
	$(MAKE) run-fuzzers BUILD=$(BUILD)/fuzz CC=$(FUZZ_CC) CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link'

$(FUZZERS): %: %.o $(BUILD)/test/fuzz/fuzz.o $(LIBRARY_OBJECTS)
	$(LINK) -fsanitize=fuzzer $^ $(LIBS) -o $@

# Each corpus grows from one run to the next. An input that fails is saved beside it.
run-fuzzers: $(FUZZERS)
	@set -e; for name in $(FUZZ_TARGETS); do \
		mkdir -p $(BUILD)/corpus/$$name; \
		$(BUILD)/test/fuzz/fuzz_$$name $(FUZZ_LIMIT) -timeout=20 -verbosity=0 \
			-print_final_stats=1 -artifact_prefix=$(BUILD)/corpus/$$name- \
			$(BUILD)/corpus/$$name test/fuzz/seeds/$$name; \
	done

format:
	@clang-format -i $(C_FILES)

lint: lint-includes lint-format lint-tidy lint-warnings lint-man lint-python lint-shell

lint-includes:
	scripts/check-includes src

lint-format:
	@clang-format --dry-run -Werror $(C_FILES)

lint-tidy: $(TIDY_STAMPS)

$(BUILD)/%.tidy: %.c .clang-tidy $(filter %.h,$(C_FILES))
	@mkdir -p $(@D)
	@echo clang-tidy $<
	@clang-tidy --quiet $< -- $(LANGUAGE) $(WARNINGS) $(if $(filter test/%,$<),$(TEST_FLAGS)) \
		>$@.log 2>&1 || { cat $@.log; exit 1; }
	@mv $@.log $@

# A build that already stops at warnings needs no second one.
ifeq ($(filter -Werror,$(CFLAGS)),)
lint-warnings:
	$(MAKE) lint-warnings BUILD=$(BUILD)/werror CFLAGS='-O3 -Werror'
else
lint-warnings: $(patsubst %.c,$(BUILD)/%.o,$(filter %.c,$(C_FILES)))
endif

lint-man:
	mandoc -T lint -W warning man/*.[1-9]

lint-python:
	flake8 $(PYTHON_FILES)
	mypy --cache-dir $(BUILD)/mypy $(filter-out test/cli/% test/interop/%,$(PYTHON_FILES))

lint-shell:
	shellcheck .ci/run scripts/*

deps:
	@scripts/install-packages build-essential pkg-config libhts-dev zlib1g-dev libcmocka-dev python3

demo: $(BUILD)/cloneline
	$< order examples/ecoli-region.paf.gz -o $(BUILD)/demo
	$< verify $(BUILD)/demo examples/ecoli-region.paf.gz
	@head -n 8 $(BUILD)/demo.layout.tsv

clean:
	$(RM) -r $(BUILD)

include $(wildcard mk/*.mk)
-include $(wildcard $(BUILD)/tools/*.d $(foreach d,src test,$(addprefix $(BUILD)/$d/,*/*.d */*/*.d */*/*/*.d)))
