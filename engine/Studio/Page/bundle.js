// Bundles src/ into ../obj/page/, with the licence of each package that goes in.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const outdir = "../obj/page";
const { outputFiles, metafile } = await build({
  entryPoints: ["src/studio.ts"],
  outdir,
  bundle: true,
  minify: true,
  target: "es2022",
  metafile: true,
  write: false,
});

const packages = new Set(Object.keys(metafile.inputs).flatMap((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []));
const licences = [...packages].sort().map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`);

mkdirSync(outdir, { recursive: true });
copyFileSync("src/index.html", `${outdir}/index.html`);
for (const { path, text } of outputFiles) {
  writeFileSync(path, path.endsWith(".js") ? `${text}/*!\n${licences.join("\n")}*/\n` : text);
}
