#!/bin/sh
# Counts the answers that the prover of a built playground gives, in headless Chromium.
#
#   scripts/web/count.sh [--timeout SECONDS] [--property CR] [--answers TABLE] SITE PATH...
#
# A PATH is a problem or a folder of them. TABLE has known answers, as cops/answers.tsv does; the
# exit status is 1 if one is contradicted.
set -eu

here=$PWD
cd "$(dirname "$0")/../../web"
web=$PWD
# shellcheck source=scripts/web/tools.sh
. ../scripts/web/tools.sh
need_packages
need_chromium
cd "$here"
exec "$web/node_modules/.bin/tsx" "$web/tools/count.ts" "$@"
