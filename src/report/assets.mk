# The sources of the HTML report, as the strings that src/report/page.h declares.
PAGE = src/report/page
PAGE_SCRIPTS = $(patsubst %,$(PAGE)/%.js,text data links model arcs tracks map table panels main)
LIBRARY_OBJECTS += $(BUILD)/page_assets.o

# $(call embed,NAME,FILES) prints the files, joined, as a C array that ends in a zero.
embed = echo 'const unsigned char $1[] = {' && od -A n -v -t u1 $2 >$@.bytes && \
	sed 's/[0-9][0-9]*/&,/g' $@.bytes && echo '0};'

# A rule in an included file must not become the default goal.
GOAL_BEFORE_PAGE := $(.DEFAULT_GOAL)

$(BUILD)/page_assets.c: $(PAGE)/page.html $(PAGE)/page.css $(PAGE_SCRIPTS) src/report/assets.mk
	@mkdir -p $(@D)
	@{ echo '#include "report/page.h"' && $(call embed,page_html,$(PAGE)/page.html) && \
		$(call embed,page_style,$(PAGE)/page.css) && $(call embed,page_script,$(PAGE_SCRIPTS)); } >$@
	@$(RM) $@.bytes

$(BUILD)/page_assets.o: $(BUILD)/page_assets.c src/report/page.h | $(filter deps,$(MAKECMDGOALS))
	$(COMPILE) -c $< -o $@

.DEFAULT_GOAL := $(GOAL_BEFORE_PAGE)
