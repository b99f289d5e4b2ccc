# The shared library, `make install`, `make uninstall` and `make dist`. See docs/install.md.
# Each folder may also be given by GNU's lower-case name, which is its default. Those count only
# on the command line, since a shell may well have a variable called "prefix".
prefix = $(if $(filter file,$(origin PREFIX)),/usr/local,$(PREFIX))
exec_prefix = $(PREFIX)
datarootdir = $(PREFIX)/share
datadir = $(datarootdir)
bindir = $(exec_prefix)/bin
libdir = $(exec_prefix)/lib
includedir = $(PREFIX)/include
mandir = $(datarootdir)/man
pkgconfigdir = $(LIBDIR)/pkgconfig

# Sets $1 from $2, unless $1 is given. The environment yields to the command line.
folder = $(eval $1 $(if $(filter command,$(origin $2)),=,?=) $$($2))
$(call folder,PREFIX,prefix)
$(call folder,BINDIR,bindir)
$(call folder,LIBDIR,libdir)
$(call folder,INCLUDEDIR,includedir)
$(call folder,MANDIR,mandir)
$(call folder,PKGCONFIGDIR,pkgconfigdir)
COMPLETIONDIR ?= $(datadir)/bash-completion/completions
INSTALL ?= install

VERSION := $(shell sed -n 's/^.define CLN_VERSION "\(.*\)"$$/\1/p' include/cloneline.h)
# Goes up only when a program linked with the previous library would break.
ABI = 0
SONAME = libcloneline.so.$(ABI)
SHARED_LIBRARY = libcloneline.so.$(VERSION)

# A folder as a word of the shell. DESTDIR and PREFIX may hold spaces, so never loop over them.
quote = '$(subst ','\'',$1)'
staged = $(call quote,$(DESTDIR)$1)
manuals = $(notdir $(wildcard man/*.$1))
empty =
pc_path = $(call quote,$1=$(subst $(empty) ,\ ,$2))

.PHONY: install install-program uninstall dist absolute-prefix

all: $(BUILD)/$(SHARED_LIBRARY)

$(BUILD)/$(SHARED_LIBRARY): $(LIBRARY_OBJECTS) mk/exports.map
	$(LINK) -shared -Wl,-soname,$(SONAME) -Wl,--version-script=mk/exports.map \
		$(LIBRARY_OBJECTS) $(LIBS) -o $@

# cloneline.pc is read from any folder, and make does not expand "~".
absolute-prefix:
	@case $(call quote,$(PREFIX)/) in /*) ;; \
		*) echo PREFIX must be an absolute path, not $(call quote,$(PREFIX)) >&2; exit 2;; esac

install-program: absolute-prefix program
	umask 022 && mkdir -p $(foreach d,BINDIR COMPLETIONDIR,$(call staged,$($d))) \
		$(foreach s,1 5,$(call staged,$(MANDIR)/man$s))
	$(INSTALL) -m 755 $(BUILD)/cloneline $(call staged,$(BINDIR))
	$(INSTALL) -m 644 man/*.1 $(call staged,$(MANDIR)/man1)
	$(INSTALL) -m 644 man/*.5 $(call staged,$(MANDIR)/man5)
	$(INSTALL) -m 644 scripts/completion.bash $(call staged,$(COMPLETIONDIR)/cloneline)

# htslib is under Libs.private, not Requires.private: the header does not need it, and on Debian
# its own static flags name libraries that libhts-dev does not bring.
install: absolute-prefix all install-program
	umask 022 && mkdir -p $(foreach d,LIBDIR INCLUDEDIR PKGCONFIGDIR,$(call staged,$($d))) \
		$(call staged,$(MANDIR)/man3)
	$(INSTALL) -m 644 $(BUILD)/libcloneline.a $(call staged,$(LIBDIR))
	$(INSTALL) -m 755 $(BUILD)/$(SHARED_LIBRARY) $(call staged,$(LIBDIR))
	ln -sf $(SHARED_LIBRARY) $(call staged,$(LIBDIR)/$(SONAME))
	ln -sf $(SONAME) $(call staged,$(LIBDIR)/libcloneline.so)
	$(INSTALL) -m 644 include/cloneline.h $(call staged,$(INCLUDEDIR))
	$(INSTALL) -m 644 man/*.3 $(call staged,$(MANDIR)/man3)
	printf '%s\n' $(call pc_path,prefix,$(PREFIX)) $(call pc_path,libdir,$(LIBDIR)) \
		$(call pc_path,includedir,$(INCLUDEDIR)) '' 'Name: cloneline' \
		'Description: Orders clones and long reads from their overlaps' 'Version: $(VERSION)' \
		'Cflags: -I$${includedir}' 'Libs: -L$${libdir} -lcloneline' \
		$(call quote,Libs.private: $(strip $(LIBS)) -pthread) \
		>$(call staged,$(PKGCONFIGDIR)/cloneline.pc)
	chmod 644 $(call staged,$(PKGCONFIGDIR)/cloneline.pc)

uninstall: absolute-prefix
	$(RM) $(call staged,$(BINDIR)/cloneline) $(call staged,$(INCLUDEDIR)/cloneline.h)
	$(RM) $(foreach f,libcloneline.a libcloneline.so $(SONAME) $(SHARED_LIBRARY),$(call staged,$(LIBDIR)/$f))
	$(RM) $(call staged,$(PKGCONFIGDIR)/cloneline.pc) $(call staged,$(COMPLETIONDIR)/cloneline)
	$(RM) $(foreach s,1 3 5,$(foreach f,$(call manuals,$s),$(call staged,$(MANDIR)/man$s/$f)))

dist:
	scripts/make-tarball cloneline-$(VERSION) $(BUILD)
