import { fillOval, type Oval, ovalBounds, strokeOval } from "../geometry/oval.ts";
import { fillPath, pathBounds, type Points, strokePath } from "../geometry/path.ts";
import { type Pen, penReach } from "../geometry/pen.ts";
import { intersect, isEmpty, type Rect, rectSpans, type SpanSink } from "../geometry/rect.ts";
import { BaseCommand } from "./base.ts";
import type { Ink } from "./ink.ts";
import { boardSink, toBoard, toScript, type View } from "./view.ts";

/** `clear`, `fillRect` and `point`: it covers its whole rectangle. */
export class RectCommand extends BaseCommand {
  get kind(): "rect" {
    return "rect";
  }

  spans(sink: SpanSink): void {
    rectSpans(this, sink);
  }
}

/** Lines, polygons and `rect`. Its points and pen are in the script's pixels. */
export class PathCommand extends BaseCommand {
  readonly points: Points;
  readonly pen: Pen;
  readonly view: View;

  constructor(name: string, ink: Ink, points: Points, pen: Pen, view: View, clip: Rect) {
    const reach = points.length === 0 ? pathBounds(points) : penReach(pathBounds(points), pen);
    super(name, ink, toBoard(view, intersect(reach, clip)));
    this.points = points;
    this.pen = pen;
    this.view = view;
  }

  get kind(): "path" {
    return "path";
  }

  get closed(): boolean {
    return this.name !== "line" && this.name !== "polyline";
  }

  spans(sink: SpanSink): void {
    if (isEmpty(this)) return;
    const window = toScript(this.view, this), scaled = boardSink(this.view, sink);
    if (this.filled) fillPath(this.points, window, scaled);
    else strokePath(this.points, this.closed, this.pen, window, scaled);
  }
}

/** Circles, ellipses, arcs and rounded rectangles. Its oval and pen are in the script's pixels. */
export class OvalCommand extends BaseCommand {
  readonly oval: Oval;
  readonly pen: Pen;
  readonly view: View;

  constructor(name: string, ink: Ink, oval: Oval, pen: Pen, view: View, clip: Rect) {
    super(name, ink, toBoard(view, intersect(penReach(ovalBounds(oval), pen), clip)));
    this.oval = oval;
    this.pen = pen;
    this.view = view;
  }

  get kind(): "oval" {
    return "oval";
  }

  spans(sink: SpanSink): void {
    if (isEmpty(this)) return;
    const window = toScript(this.view, this), scaled = boardSink(this.view, sink);
    if (this.filled) fillOval(this.oval, window, scaled);
    else strokeOval(this.oval, this.pen, window, scaled);
  }
}
