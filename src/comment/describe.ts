// Tells users and their hooks which markers apply.
import type { HookContext } from "../hooks/api.ts";
import type { MarkerSet } from "./engine/marker_set.ts";
import { templateOf } from "./languages/resolve.ts";
import { languageOf } from "./languages/table.ts";
import { contextOf, markersOf, type Request, resolve } from "./request.ts";
import type { Document } from "./syntax/mod.ts";

/** Markers as users write them. */
export function describeMarkers({ language, padding }: MarkerSet): Pick<HookContext, "markers" | "padding"> {
  const { line, block, doc } = language;
  const isPadded = padding !== "none";
  const markers = {
    line: templateOf(line, isPadded),
    block: block && templateOf(block, isPadded),
    doc: doc && templateOf(doc, isPadded),
  };
  return { markers, padding: isPadded };
}

/** The language and markers that a request would use, and where they come from. */
export async function describe(document: Document, request: Request): Promise<Record<string, string | undefined>> {
  const context = await contextOf(document, request);
  return {
    language: context.language,
    title: languageOf(context.language)?.title ?? context.language,
    ...describeMarkers(markersOf(document, request, context)).markers,
    source: resolve(document, request, context).source,
    refusal: context.refusal,
  };
}
