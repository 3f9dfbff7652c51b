# Sets scotch_notice, which Article 6.4 of CeCILL-C asks of every program that uses Scotch. Its copyright line is that of
# the Scotch at hand, since it must be reproduced as it is.
file(STRINGS ${Scotch_INCLUDE_DIR}/scotch.h scotch_copyright REGEX Copyright LIMIT_COUNT 1)
string(REGEX MATCH "Copyright.*" scotch_copyright "${scotch_copyright}")
string(CONFIGURE [[
Levelscope uses the Scotch library:
@scotch_copyright@.
Scotch is governed by the CeCILL-C licence under French law, whose text is at
http://www.cecill.info. It comes with only a limited warranty, and its author,
the holder of its economic rights and its licensors have only limited liability.]] scotch_notice @ONLY)
