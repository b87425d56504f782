// Reads every post, and prints the peak of the whole process's resident memory.
import { readFileSync } from "node:fs";
import { connect } from "@quintette/models";
import { Post } from "./blog/models.js";

function peakMegabytes(): number {
  // `resourceUsage().maxRSS` would start from the size of the parent process.
  return Math.round(Number(/VmHWM:\s+(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1]) / 1024);
}

const database = connect(process.env.DATABASE_URL!);
await Post.objects.first();
const before = peakMegabytes();
const started = performance.now();
let [rows, characters] = [0, 0];
for await (const post of Post.objects.orderBy("id").iterator()) {
  rows++;
  characters += post.content.length;
}
const seconds = ((performance.now() - started) / 1000).toFixed(1);
const read = `${rows.toLocaleString("en")} posts (${(characters / 1e9).toFixed(1)} GB of text) in ${seconds} s`;
console.log(`${read}, with a peak of ${peakMegabytes()} MB, from ${before} MB before the first.`);
await database.close();
