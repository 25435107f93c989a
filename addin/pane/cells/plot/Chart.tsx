import { Button, Menu, MenuItem, MenuList, MenuPopover, MenuTrigger, Spinner } from "@fluentui/react-components";
import { Copy16Regular, ZoomFit16Regular, ZoomIn16Regular, ZoomOut16Regular } from "@fluentui/react-icons";
import { useEffect, useState, type ReactElement, type ReactNode } from "react";
import type { PlotResult } from "../../../../engine/solve/cells/plot/result";
import { usePane, useStore } from "../../context";
import { OnDemand } from "../../loading/onDemand";
import { useDarkTheme } from "../../shell/Themed";
import { messageOf } from "../../state/messages";
import { copyData, copyPicture, saveData, savePicture, type Drawn } from "./copying";

const plotly = new OnDemand(() => import(/* webpackChunkName: "plotter" */ "./plotter"));

/** Zero until the element is first near the view, since a cell far from it isn't laid out. */
function useWidth(element: HTMLElement | null): number {
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry!.contentRect.width)));
    if (element) observer.observe(element);
    return () => observer.disconnect();
  }, [element]);
  return width;
}

/** The picture of a plot, with `children` and its own commands beneath. */
export function Chart({ result, children }: { result?: PlotResult; children: ReactNode }): ReactNode {
  const [surface, setSurface] = useState<HTMLElement | null>(null);
  const [fault, setFault] = useState<string>();
  const { module: plotter, failure } = useStore(plotly, (state) => state);
  const width = useWidth(surface);
  const dark = useDarkTheme();

  useEffect(() => {
    if (surface) plotly.load();
  }, [surface]);
  useEffect(() => {
    if (!plotter || !surface || !result || width === 0) return;
    plotter.draw(surface, result, { width, height: surface.clientHeight, dark }).then(
      () => setFault(undefined),
      (error: unknown) => setFault(messageOf(error)),
    );
  }, [plotter, surface, result, width, dark]);
  useEffect(() => (plotter && surface ? () => plotter.erase(surface) : undefined), [plotter, surface]);

  return (
    <>
      {result && (
        <div className="chart outcome">
          <div
            ref={setSurface}
            className="chart-surface"
            data-axes={result.yAxes.length}
            role="img"
            aria-label={`Plot of ${result.yAxes.map(({ title }) => title).join(" and ")} against ${result.xAxis.title}`}
          />
          {!plotter && failure === undefined && <Spinner className="chart-state late" size="small" />}
          {failure !== undefined && (
            <div className="chart-state">
              <p className="fault">The plot didn’t load. Check the connection.</p>
              <Button size="small" onClick={() => plotly.load()}>
                Try again
              </Button>
            </div>
          )}
          {fault !== undefined && <p className="chart-state fault">The plot can’t be drawn. The cause: {fault}</p>}
        </div>
      )}
      <div className="chart-bar">
        {children}
        {plotter && surface && result && <Commands drawn={{ plotter, surface, result }} />}
      </div>
    </>
  );
}

function Commands({ drawn }: { drawn: Drawn }): ReactNode {
  const pane = usePane();
  const current = useStore(pane.calculation, ({ status }) => status === "finished" || status === "partial");
  const { plotter, surface } = drawn;
  const run = (task: () => Promise<string | void> | void) => (): void =>
    void pane.messages.run(undefined, async () => task());
  const small = (label: string, icon: ReactElement, onClick?: () => void): ReactElement => (
    <Button appearance="subtle" size="small" icon={icon} aria-label={label} title={label} onClick={onClick} />
  );
  const items = {
    "Copy picture": copyPicture,
    "Copy data": copyData,
    "Download picture": savePicture,
    "Download data": saveData,
  };
  return (
    <div className="chart-commands">
      {small(
        "Zoom in",
        <ZoomIn16Regular />,
        run(() => plotter.zoom(surface, 2)),
      )}
      {small(
        "Zoom out",
        <ZoomOut16Regular />,
        run(() => plotter.zoom(surface, 0.5)),
      )}
      {small(
        "Reset zoom",
        <ZoomFit16Regular />,
        run(() => plotter.resetZoom(surface)),
      )}
      <Menu>
        <MenuTrigger disableButtonEnhancement>{small("Copy or download", <Copy16Regular />)}</MenuTrigger>
        <MenuPopover>
          <MenuList>
            {Object.entries(items).map(([label, task]) => (
              <MenuItem key={label} disabled={!current} onClick={run(() => task(pane, drawn))}>
                {label}
              </MenuItem>
            ))}
          </MenuList>
        </MenuPopover>
      </Menu>
    </div>
  );
}
