#!/usr/bin/env bash
# Writes src/render/html/font.css: the part of Latin Modern Math that a page needs.
# Usage: scripts/math-font.sh latinmodern-math.otf, after `pip install fonttools brotli`.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# ASCII, Greek, the signs of mathml.rs, and the italics that a browser puts for single letters.
characters=20-7E,391-3A9,3B1-3C9,2026,2062,210E,2212,221A,221E,2260,2264,2265,22C5
characters+=,1D434-1D467,1D6E2-1D714
pyftsubset "$1" --unicodes="$characters" --layout-features= --name-IDs=0 --no-hinting \
    --desubroutinize --flavor=woff2 --output-file="$scratch/font.woff2"

cat >"$(dirname "$0")/../src/render/html/font.css" <<END
/* A subset of Latin Modern Math, copyright 2012-2014 B. Jackowski, P. Strzelczyk and P. Pianowski.
   GUST Font License: https://www.gust.org.pl/projects/e-foundry/licenses, which has the whole font. */
@font-face { font-family: "birat math"; src: url(data:font/woff2;base64,$(base64 <"$scratch/font.woff2" | tr -d '\n')); }
END
