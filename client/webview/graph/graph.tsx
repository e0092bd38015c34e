import type { JSX } from 'preact';
import { useId, useMemo } from 'preact/hooks';
import { curveThrough, layOut, LINE_HEIGHT, type Box, type Drawing, type GraphData } from './layout';
import './graph.css';

interface GraphProps {
  label: string;
  /** Laid out again only when it is another object. */
  data: GraphData;
  selected?: string;
  onSelect?(id: string): void;
}

/** A graph shrinks to fit its view, but no further than its labels can be read. Then it scrolls. */
const SMALLEST_SCALE = 0.75;

export function Graph({ label, data, selected, onSelect }: GraphProps): JSX.Element {
  const drawing = useMemo(() => layOut(data, textMeasurer()), [data]);
  const arrow = useId();
  const { width, height } = drawing;
  return (
    <div class="graph" role="group" aria-label={label} tabIndex={0}>
      <svg viewBox={`0 0 ${width} ${height}`} style={{ maxWidth: width, minWidth: width * SMALLEST_SCALE }}>
        <marker id={arrow} viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7" orient="auto">
          <path class="arrow" d="M0,0L8,4L0,8z" />
        </marker>
        {drawing.groups.map((group) => (
          <g class={`group ${group.kind ?? ''}`}>
            <Frame box={group} />
            <text x={group.x - group.width / 2 + 6} y={group.y - group.height / 2 + 8}>
              {group.label}
            </text>
          </g>
        ))}
        {drawing.edges.map(({ from, to, kind = '', points }) => (
          <g class={`edge ${kind} ${selected === from || selected === to ? 'selected' : ''}`}>
            <path d={curveThrough(points)} marker-end={`url(#${arrow})`} />
          </g>
        ))}
        {drawing.nodes.map((node) => (
          <Node key={node.id} node={node} isSelected={node.id === selected} onSelect={onSelect} />
        ))}
      </svg>
    </div>
  );
}

interface NodeProps {
  node: Drawing['nodes'][number];
  isSelected: boolean;
  onSelect?(id: string): void;
}

function Node({ node, isSelected, onSelect }: NodeProps): JSX.Element {
  const top = node.y - node.height / 2 + 5 + LINE_HEIGHT / 2;
  const asButton = onSelect && {
    role: 'button' as const,
    tabindex: 0,
    onClick: () => onSelect(node.id),
    onKeyDown: ({ key }: KeyboardEvent) => (key === 'Enter' || key === ' ') && onSelect(node.id),
  };
  return (
    <g class={`node ${node.kind ?? ''} ${isSelected ? 'selected' : ''}`} {...asButton}>
      <title>{node.label}</title>
      <Frame box={node} />
      {node.lines.map((line, index) => (
        <text x={node.x} y={top + index * LINE_HEIGHT}>
          {line}
        </text>
      ))}
      {node.detail && (
        <text class="detail" x={node.x} y={top + node.lines.length * LINE_HEIGHT}>
          {node.detail}
        </text>
      )}
    </g>
  );
}

function Frame({ box: { x, y, width, height } }: { box: Box }): JSX.Element {
  return <rect x={x - width / 2} y={y - height / 2} width={width} height={height} rx="4" />;
}

function textMeasurer(): (text: string) => number {
  const context = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  context.font = `12px ${getComputedStyle(document.body).fontFamily}`;
  return (text) => context.measureText(text).width;
}
