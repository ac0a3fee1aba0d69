/** Vega-Lite specs to SVG, PNG and PDF, without a browser and without the machine's fonts. */
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import { renderAsync } from '@resvg/resvg-js';
import PDFDocument from 'pdfkit';
import svgToPdf from 'svg-to-pdfkit';
import * as vega from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';

const fontFile = (face: string) =>
  createRequire(import.meta.url).resolve(`@expo-google-fonts/arimo/${face}/Arimo_${face}.ttf`);
const FONTS = { regular: fontFile('400Regular'), bold: fontFile('700Bold') };

const PIXELS_PER_POINT = 3;

// Without a canvas, Vega guesses the width of text, and far too wide.
const ruler = new PDFDocument({ autoFirstPage: false })
  .registerFont('regular', FONTS.regular)
  .registerFont('bold', FONTS.bold);
(vega as unknown as { textMetrics: { width: unknown } }).textMetrics.width = (
  item: { fontSize?: number; fontWeight?: string; limit?: number },
  text: unknown,
) => {
  const width = ruler
    .font(item.fontWeight === 'bold' ? 'bold' : 'regular')
    .fontSize(item.fontSize ?? 11)
    .widthOfString(String(text));
  return item.limit ? Math.min(width, item.limit + 1) : width;
};

export interface Picture {
  svg: string;
  /** In points. */
  width: number;
  height: number;
}

export async function toPicture(spec: TopLevelSpec): Promise<Picture> {
  // Vega numbers gradients and clips through the whole process, which would make a file depend on the others.
  (vega as unknown as { resetSVGDefIds: () => void }).resetSVGDefIds();
  const view = new vega.View(
    vega.parse(compile(spec, { logger: vega.logger(vega.Error) }).spec, { aria: false } as vega.Config),
    { renderer: 'none' },
  );
  const svg = await view.toSVG();
  view.finalize();
  const [width, height] = (/viewBox="0 0 (\S+) (\S+)"/.exec(svg) ?? []).slice(1).map(Number);
  // XML forbids the control characters that an id might hold.
  return { svg: svg.replace(/[^\P{Cc}\n\t]/gu, ' '), width, height };
}

/** The picture scaled to a width in points. */
export function scaled({ svg, width, height }: Picture, wanted: number): Picture {
  const tall = Number(((height * wanted) / width).toFixed(2));
  return {
    svg: svg.replace(/ width="[^"]*" height="[^"]*"/, ` width="${wanted}pt" height="${tall}pt"`),
    width: wanted,
    height: tall,
  };
}

export async function toPng({ svg, width }: Picture): Promise<Buffer> {
  const font = { loadSystemFonts: false, fontFiles: Object.values(FONTS), defaultFontFamily: 'Arimo' };
  return (
    await renderAsync(svg, { font, fitTo: { mode: 'width', value: Math.round(width * PIXELS_PER_POINT) } })
  ).asPng();
}

export function toPdf({ svg, width, height }: Picture): Promise<Buffer> {
  // A fixed date, so that the same figure gives the same bytes.
  const document = new PDFDocument({
    size: [width, height],
    margin: 0,
    font: FONTS.regular,
    info: { CreationDate: new Date(0) },
  });
  // PDFKit refuses Vega-Lite's way to write a solid line.
  const unitless = svg.replace(/ width="[^"]*" height="[^"]*"/, '').replaceAll(' stroke-dasharray="1,0"', '');
  svgToPdf(document, unitless, 0, 0, {
    width,
    height,
    assumePt: true,
    fontCallback: (_, isBold) => (isBold ? FONTS.bold : FONTS.regular),
  });
  document.end();
  return buffer(document);
}
