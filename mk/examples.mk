# The C examples, which test/cli/test_c_examples.py runs.
EXAMPLES = $(patsubst %.o,%,$(call objects,examples/*.c))

$(EXAMPLES): %: %.o $(BUILD)/libcloneline.a
	$(LINK) $^ $(LIBS) -o $@

test: $(EXAMPLES)

-include $(wildcard $(BUILD)/examples/*.d)
