#!/bin/sh
# Makes the zip of files that a release wrote: make.sh LAUNCHER_OF_THAT_RELEASE POLICY_FILE ZIP
# 0.1.0.zip came from commit f994cd9 and a policy of examples/trading-bot. Never remake a zip; add one for each release.
# A store that this release closed is in replay-v1.zip, among the tool's shared test resources.
set -eu
tosval=$(realpath "$1")
policy=$(realpath "$2")
zip=$(realpath "$3")
cd "$(mktemp -d)"

"$tosval" generate --workload small-blocks --accounts 12 --txs 120 --seed 1 --out history
"$tosval" replay history --record record.jsonl --checkpoint-every 15 --checkpoint-dir checkpoints --json >replay.json
"$tosval" replay history --from checkpoints/checkpoint-000000000015.tosc

# The replay gets eight blocks through a pipe that stays open, and is killed once they have had time to become durable.
"$tosval" convert history/blocks.tosb blocks.jsonl
mkfifo pipe
"$tosval" replay --genesis history/genesis.json - --state killed <pipe &
exec 3>pipe
head -n 8 blocks.jsonl >&3
sleep 20
kill -9 $!
rm pipe blocks.jsonl

"$tosval" key new owner.key --json >key.json
cp "$policy" policy.json
"$tosval" policy hash policy.json --json >policy-hash.json
jar --create --no-manifest --file "$zip" .
