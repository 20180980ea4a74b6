# All that runs in the guest. kernel_test.ts judges the files that it leaves.
set -eu
. /share/tools.sh

# A keyboard's node becomes a named pipe, whose writer wakes if anything opens it.
for device in keyboard touch-keyboard; do
  plug $device.desc
  rm "$node" && mkfifo -m 666 "$node"
  (true >"$node" && touch $device.opened) &
  keyboard=$node
done
plug touchpad.desc
run no-screen $touchtrace record -o no-screen.jsonl

plug panel.desc
run devices $touchtrace devices --json
nobody="setpriv --reuid 65534 --regid 65534 --clear-groups env DENO_DIR=/tmp/nobody"
run devices-denied $nobody $touchtrace devices
run record-denied $nobody $touchtrace record -o record-denied.jsonl
run inject-denied $nobody $touchtrace inject /tmp/in/taps.jsonl

# A finger is down in slot 2 before the recording begins.
play early.events
record late --screen 1280x800
witness late
play later.events
kill -INT $started && finish late

# While the recorder is stopped, the kernel's queue runs over.
record overrun --screen 1280x800
play before-loss.events
await grep -q '"id":21' overrun.jsonl
kill -STOP $started
await sh -c "! grep -L 'State:.T' /proc/$started/task/*/status | grep -q ."
play lost.events
kill -CONT $started
await grep -q alreadyDown overrun.jsonl
play after-loss.events
await grep -q '"phase":"up"' overrun.jsonl
unplug && finish overrun

plug panel.desc
record idle --idle --size 300x200mm
play tap.events
kill -TERM $started && finish idle
run timed $touchtrace record --digitizer 2 --duration 0.2
unplug

for recording in $(ls /tmp/in | grep '^real-' | sed 's/\..*//' | uniq); do
  plug "$recording.desc"
  witness "$recording"
  record "$recording" --screen 1920x1080
  play "$recording.events"
  kill -INT $started && finish "$recording"
  unplug
done

# Opening one now shows that the trap works.
ls ./*.opened >keyboards-opened 2>/dev/null || true
cat "$keyboard" && await test -e touch-keyboard.opened

/lib/systemd/systemd-udevd --daemon --resolve-names=never 2>/dev/null

plug panel.desc
record grabbed
libinput_reads grabbed --grab
# The recorder's first look at the device may come after a move, so they go on until it has seen one.
move_on() {
  evemu-event "$node" --type EV_ABS --code ABS_MT_POSITION_X --value $((tries + 1)) --sync
  grep -q error grabbed.err
}
await move_on
finish grabbed
kill $libinput && unplug

virtual_node() {
  name_file=$(grep -l 'touchtrace virtual' /sys/class/input/event*/device/name) &&
    node=/dev/input/$(echo "$name_file" | cut -d/ -f5) && test -e "$node"
}

# inject NAME: starts to inject from a pipe on descriptor 3, which has had only the header.
inject() {
  mkfifo "/tmp/$1.pipe"
  $touchtrace inject - --delay 0 --json <"/tmp/$1.pipe" >"$1.out" 2>"$1.err" &
  started=$!
  exec 3>"/tmp/$1.pipe"
  head -n 1 /tmp/in/taps.jsonl >&3
  await virtual_node
  { witness "$1" && libinput_reads "$1"; } 3>&-
}

ended() {
  finish "$1"
  exec 3>&-
  await grep -q DEVICE_REMOVED "$1.libinput"
  kill $libinput
}

inject whole
tail -n +2 /tmp/in/taps.jsonl >&3
exec 3>&-
ended whole

inject stopped
tail -n +2 /tmp/in/held.jsonl >&3
await sh -c '[ "$(grep -c TOUCH_DOWN stopped.libinput)" = 2 ]'
kill -TERM $started
ended stopped

inject broken
tail -n +2 /tmp/in/broken.jsonl >&3
ended broken

start delayed $touchtrace inject /tmp/in/taps.jsonl --delay 3600
await virtual_node
kill -INT $started && finish delayed
