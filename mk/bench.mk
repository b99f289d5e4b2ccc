# The published figures. Each target prints the tables of one page under docs/.
BENCH_PACKAGES = time minimap2 miniasm racon wtdbg2-examples ragout-examples smalt-examples \
	kleborate-examples augustus-doc python3-scipy
BENCHMARKS = speed quality repeats ranks scaling repairs reach draft

.PHONY: deps-bench bench $(BENCHMARKS:%=bench-%)

deps-bench: deps
	@scripts/install-packages $(BENCH_PACKAGES)

# One after another even under -j, since they measure time.
bench: $(BUILD)/cloneline | $(filter deps-bench,$(MAKECMDGOALS))
	@set -e; for name in $(BENCHMARKS); do $(MAKE) --no-print-directory bench-$$name; done

# Debian's own interpreter is the one that sees python3-scipy.
BENCH_PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
$(BENCHMARKS:%=bench-%): bench-%: $(BUILD)/cloneline
	CLONELINE=$(abspath $<) $(BENCH_PYTHON) -B test/bench/$*.py
