// Makes page/lib/codemirror.js, and page/lib/LICENSE from the licence files of the packages in it.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

const outfile = "page/lib/codemirror.js";
const { metafile } = buildSync({
  stdin: { contents: readFileSync("page/lib/codemirror.d.ts", "utf8"), loader: "ts", resolveDir: "." },
  bundle: true,
  minify: true,
  format: "esm",
  metafile: true,
  outfile,
});

const inputs = Object.keys(metafile.outputs[outfile].inputs);
const folders = new Set(inputs.flatMap((input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));

let notices = "The playground's lib/codemirror.js is a bundle of these npm packages.\n";
for (const folder of [...folders].sort()) {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const files = readdirSync(folder).sort();
  const licences = files.filter((file) => /^(licen[cs]e|copying)/i.test(file));
  if (licences.length === 0) throw new Error(`${name} ${version} has no licence file`);
  for (const file of [...licences, ...files.filter((file) => /^notice/i.test(file))]) {
    notices += `\n==== ${name} ${version}: ${file} ====\n\n${readFileSync(`${folder}/${file}`, "utf8").trimEnd()}\n`;
  }
}
writeFileSync("page/lib/LICENSE", notices);
