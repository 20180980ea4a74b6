import { deepEqual, match, rejects } from "node:assert/strict";
import { readText } from "../../support/read.ts";
import { brief, samplesOf } from "./evdev_text.ts";

const SAMPLES = ["0 down 1 1234.5,20", "1500.25 up 1 1234.5,20"];

for (
  const [how, text] of Object.entries({
    "plain": "t,phase,id,x,y\n0,down,1,1234.5,20\n1500.25,up,1,1234.5,20",
    "semicolons and decimal commas":
      "sep=;\nT;Phase;ID;X;Y\n0;DOWN;1;1234,5;20\n1500,25;Up;1;1234,5;20",
    "tabs and spaces": "t\tphase\tx\ty\n 0 \t down\t1234.5\t20\n1500.25\tup \t1234.5\t20",
    "aligned columns": "t  phase  x  y\n0  down  1234.5  20\n1500.25  up  1234.5  20",
    "quoted decimal commas": 't,phase,x,y\n0,down,"1234,5",20\n"1500,25","up","1234,5",20',
    "grouped thousands": 't,phase,x,y\n0,down,"1,234.5",20\n"1,500.25",up,"1,234.5",20',
    "thousands grouped by points or spaces":
      "t;phase;x;y\n0;down;1.234,5;20\n1\u202f500,25;up;1.234,5;20",
    "title, blank and repeated rows":
      "Test 7, left hand\n,,,\nt,phase,x,y\n0,down,1234.5,20\n,,,\n\n# rest\nt,phase,x,y\n1500.25,up,1234.5,20",
    "other columns, in another order":
      ',note,y,type,x,phase,t\n1,"a,""b""\nc",20,touch,1234.5,down,0\n2,=A1,20,touch,1234.5,up,1500.25',
    "a browser's names":
      "timeStamp,type,identifier,clientX,clientY\n0,touchstart,1,1234.5,20\n1500.25,touchend,1,,",
    "Android's names":
      "eventTime (us),action,pointer_id,x (px),y (px)\n0,ACTION_DOWN,1,1234.5,20\n1500250,ACTION_POINTER_UP(1),1,1234.5,20",
    "seconds": "Time [s],Event,X,Y\n0,press,1234.5,20\n1.50025,release,1234.5,20",
    "Unix time": "timestamp,phase,x,y\n1700000000.5,down,1234.5,20\n1700000002.00025,up,1234.5,20",
    "dates":
      "time,phase,x,y\n2026-01-31 23:59:59.5,down,1234.5,20\n2026-02-01T00:00:01.00025Z,up,1234.5,20",
    "times of day that pass midnight":
      "time,phase,x,y\n23:59:59.5,down,1234.5,20\n00:00:01.00025,up,1234.5,20",
    "a change of time zone":
      "time,phase,x,y\n2026-03-29T01:59:59.5+01:00,down,1234.5,20\n2026-03-29T03:00:01.00025+0200,up,1234.5,20",
  })
) {
  Deno.test(`CSV with ${how} reads alike`, async () => deepEqual(await samplesOf(text), SAMPLES));
}

Deno.test("pressure and size are optional in each row, and pressure may be a percentage", async () => {
  const { events } = await readText(
    "t,phase,x,y,Force,width,height\n0,down,1,2,7%,3,4\n1,move,1,2,0.5,,\n2,up,1,2,NaN",
  );
  const base = { type: "touch", id: 1, x: 1, y: 2 };
  deepEqual(events, [
    { ...base, t: 0, phase: "down", pressure: 0.07, width: 3, height: 4 },
    { ...base, t: 1, phase: "move", pressure: 0.5 },
    { ...base, t: 2, phase: "up" },
  ]);
});

Deno.test("a guessed time unit or decimal mark is said", async () => {
  match((await readText("time,phase,x,y\n5,down,1,2")).warnings[0], /read as ms.*time_s/);
  match((await readText('t,phase,x,y\n"1,500",down,1,2')).warnings[0], /"1,500" as a decimal/);
  deepEqual((await readText("t;phase;x;y\n1,500;down;1;2")).warnings, []);
});

Deno.test("a cut-off last row is a warning", async () => {
  const { events, warnings } = await readText("t,phase,x,y\n0,down,1,2\n5,mo");
  deepEqual(brief(events), ["0 down 1 1,2"]);
  match(warnings[0], /input:3: .*cut off/);
});

for (
  const [text, message] of [
    ["t,id,x,y\n0,1,2,3\n", /input:1: .*no column for phase/],
    ["t,phase,x,y\n", /empty below its header/],
    ["t,phase,x (mm),y (mm)\n", /"x \(mm\)" is in mm; expected px/],
    ["t,phase,x,y\n0,poke,1,2\n", /input:2: column "phase" is "poke"; expected down/],
    ["t,phase,x,y\n#DIV/0!,down,1,2\n", /column "t" is "#DIV\/0!"/],
    ["t,phase,x,y\n0,down,,2\n", /column "x" is empty/],
    ["t,phase,x,y\n0,down,0x10,2\n", /column "x" is "0x10"/],
    ["t,phase,id,x,y\n0,down,1.5,1,2\n", /column "id" .* a whole number/],
    ["t,phase,x,y,pressure\n0,down,1,2,-80\n", /expected 0 to 1 or a percentage/],
    ["t,phase,x,y\n0,down,1,5,2,5\n", /6 cells but the header has 4/],
    ["t;phase;x;y\n0,5;down;1.5;2\n", /"," as its decimal mark/],
    [`t,phase,x,y\n0,"${'","\n'.repeat(200)}`, /input:2: .* limit of 100 lines/],
    ['t,phase,x,y\n0,"down,1,2\n1,up,1,2\n', /input:2: a quote is opened and never closed/],
  ] as const
) {
  Deno.test(`bad CSV is refused with ${message.source}`, () => rejects(readText(text), message));
}
