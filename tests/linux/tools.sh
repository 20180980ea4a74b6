# What scenarios.sh is written in. It waits for conditions, never for a time.

# The shared folder is slow, so everything is copied into memory.
cp -r /share/deno /share/app /share/in /tmp
mkdir /tmp/out && chmod 777 /tmp /tmp/out && chmod -R a+rX /tmp/deno /tmp/app /tmp/in && cd /tmp/out
trap 'cp -r /tmp/out /share' EXIT
export DENO_NO_UPDATE_CHECK=1 NO_COLOR=1
touchtrace="/tmp/deno run -A --no-config /tmp/app/main.js"

# The guest has one processor. A witness that runs ahead of every writer has read all that was sent
# before its device goes. Not for Deno, which can then starve the guest for good.
eagerly="chrt --rr 10"

await() {
  tries=0
  until "$@" 2>/dev/null; do
    [ $((tries += 1)) -lt 1000 ] || { echo "gave up on: $*" >&2; tail -n 5 ./*.err >&2; exit 1; }
    sleep 0.4
  done
}

# plug FILE: makes the device that an evemu file describes. Sets $node, and $plugged to its process.
plug() {
  rm -f /tmp/node
  evemu-device "/tmp/in/$1" >/tmp/node &
  plugged=$!
  await test -s /tmp/node
  node=$(sed 's/.*: //' /tmp/node)
}

unplug() {
  kill "$plugged"
  await test ! -e "$node"
}

play() { evemu-play "$node" <"/tmp/in/$1"; }

# start NAME COMMAND...: writes to NAME.out and NAME.err. Sets $started.
start() {
  name=$1 && shift
  "$@" >"$name.out" 2>"$name.err" &
  started=$!
}

# finish NAME: waits for that, and leaves NAME.code.
finish() {
  wait "$started" && code=0 || code=$?
  echo $code >"$1.code"
}

run() { start "$@" && finish "$1"; }

# record NAME FLAG...: starts to record into NAME.jsonl, and returns once the header is there.
record() {
  name=$1 && shift
  start "$name" $touchtrace record -o "$name.jsonl" "$@"
  await grep -q "^Recording\|^error" "$name.err"
  test -s "$name.jsonl" || { cat "$name.err" >&2 && exit 1; }
}

# witness NAME: has evemu read $node too, into NAME.evemu, until the device goes.
witness() {
  $eagerly evemu-record "$node" >"$1.evemu" 2>/dev/null &
  await grep -q '^A:' "$1.evemu"
}

# libinput_reads NAME FLAG...: the same for libinput, into NAME.libinput. Sets $libinput.
libinput_reads() {
  name=$1 && shift
  udevadm settle
  $eagerly stdbuf -oL libinput debug-events --device "$node" "$@" >"$name.libinput" 2>&1 &
  libinput=$!
  await grep -q DEVICE_ADDED "$name.libinput"
}
