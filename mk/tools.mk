# Tests that run other people's programs on our output. They are apart from `make deps test`
# because those programs are a large download.
TOOL_PACKAGES = git minimap2 miniasm racon samtools seqtk python3-gfapy bandage snakemake chromium

.PHONY: deps-tools test-tools

deps-tools: deps
	@scripts/install-packages $(TOOL_PACKAGES)

# TESTS='test_install.py' picks files by a pattern.
test-tools: $(BUILD)/cloneline | $(filter deps-tools,$(MAKECMDGOALS))
	CLONELINE=$(abspath $<) python3 -B test/cli/run.py --folder test/interop --no-skips \
		$(if $(TESTS),'$(TESTS)')
