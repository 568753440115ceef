// Draws a scene on a 2D canvas.

import { type Cells, FONT_FAMILY, FONT_SIZE, type Mark, type Scene } from "./scene.ts";

function drawCells(context: CanvasRenderingContext2D, { box, columns, size, cells, colours }: Cells): void {
  const rows = cells.length / columns;
  const image = new ImageData(columns, rows);
  const channels = ["rgb(0, 0, 0)", ...colours].flatMap((colour, index) => [
    ...(colour.match(/\d+/g) ?? []).map(Number),
    index ? 255 : 0,
  ]);
  const palette = new Uint32Array(Uint8Array.from(channels).buffer);
  const pixels = new Uint32Array(image.data.buffer);
  for (let index = 0; index < cells.length; index++) pixels[index] = palette[cells[index] as number] as number;
  const small = Object.assign(document.createElement("canvas"), { width: columns, height: rows });
  small.getContext("2d")?.putImageData(image, 0, 0);
  context.imageSmoothingEnabled = false;
  context.drawImage(small, box.left, box.top, columns * size, rows * size);
}

function drawMark(context: CanvasRenderingContext2D, mark: Mark): void {
  if (mark.type === "cells") {
    drawCells(context, mark);
    return;
  }
  context.save();
  context.fillStyle = mark.colour;
  context.strokeStyle = mark.colour;
  if (mark.type === "text") {
    context.font = `${mark.italic ? "italic " : ""}${FONT_SIZE + (mark.italic ? 2 : 0)}px ${FONT_FAMILY}`;
    context.textAlign = mark.anchor === "middle" ? "center" : mark.anchor;
    context.textBaseline = "middle";
    context.translate(...mark.at);
    if (mark.upright) context.rotate(-Math.PI / 2);
    context.fillText(mark.text, 0, 0);
  } else if (mark.type === "line") {
    context.beginPath();
    for (const point of mark.points) context.lineTo(...point);
    context.lineWidth = mark.width;
    context.setLineDash(mark.dashed ? [5, 4] : []);
    context.stroke();
  } else {
    for (const [x, y] of mark.points) {
      context.beginPath();
      context.arc(x, y, mark.radius, 0, 2 * Math.PI);
      if (mark.hollow) context.stroke();
      else context.fill();
    }
  }
  context.restore();
}

/** `density` is the canvas's pixels to one of the scene's. */
export function draw(canvas: HTMLCanvasElement, scene: Scene, density: number): void {
  const [width, height] = [Math.round(scene.width * density), Math.round(scene.height * density)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d");
  if (!context) return;
  context.setTransform(density, 0, 0, density, 0, 0);
  context.fillStyle = scene.paper;
  context.fillRect(0, 0, scene.width + 1, scene.height + 1);
  context.save();
  context.beginPath();
  context.rect(scene.area.left, scene.area.top, scene.area.width, scene.area.height);
  context.clip();
  for (const mark of scene.inside) drawMark(context, mark);
  context.restore();
  for (const mark of scene.outside) drawMark(context, mark);
}

export function png(scene: Scene, density: number): Promise<Blob> {
  const canvas = document.createElement("canvas");
  draw(canvas, scene, density);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The browser could not make the image")))),
  );
}
