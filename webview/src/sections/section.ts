import type { Heading, Ref, SectionId, Summary } from '../../../server/src/protocol-panel';
import { element, type Child } from '../dom';
import { savedState, saveState } from '../host';

/** One block of the page. */
export interface Part {
  readonly element: HTMLElement;
  update(summary: Summary): void;
  select?(ref: Ref): void;
  reveal?(section: SectionId): void;
}

/** A block that folds. It loads its content only while it is open, and again when that content's version changes. */
export class Section {
  readonly element: HTMLDetailsElement;
  private readonly title = element('h2');
  private readonly caption = element('p', { class: 'caption' });
  private version: unknown = null;
  private loadedVersion: unknown = null;

  constructor(
    private readonly id: SectionId,
    openAtFirst: boolean,
    private readonly load: () => void,
    ...content: Child[]
  ) {
    const body = element('div', { class: 'body' }, this.caption, ...content);
    this.element = element('details', { id, class: 'section', hidden: '' }, element('summary', {}, this.title), body);
    this.element.open = savedState().open[id] ?? openAtFirst;
    this.element.addEventListener('toggle', () => {
      saveState({ open: { ...savedState().open, [id]: this.element.open } });
      this.loadIfDue();
    });
  }

  get isShown(): boolean {
    return this.element.open && !this.element.hidden;
  }

  /** Without a heading the section is hidden. */
  show(heading: Heading | null, version: unknown): void {
    this.element.hidden = !heading;
    if (heading) this.setHeading(heading);
    this.version = version;
    this.loadIfDue();
  }

  reveal(section: SectionId): void {
    if (section !== this.id) return;
    this.element.open = true;
    scrollToOnceSettled(this.element);
  }

  private setHeading({ title, caption }: Heading): void {
    if (this.title.textContent !== title) this.title.textContent = title;
    if (this.caption.textContent !== caption) this.caption.textContent = caption;
  }

  private loadIfDue(): void {
    if (!this.isShown || this.version === this.loadedVersion) return;
    this.loadedVersion = this.version;
    this.load();
  }
}

const SETTLING_MS = 1500;

/** Sections around the target may still be loading, so it is held in view for a moment, unless the user moves on. */
function scrollToOnceSettled(target: HTMLElement): void {
  // Unlike scrollIntoView, this leaves the workbench's frames around the page where they are.
  const observer = new ResizeObserver(() => {
    const covered = document.querySelector('header')?.clientHeight ?? 0;
    window.scrollBy(0, target.getBoundingClientRect().top - covered);
  });
  observer.observe(document.body);
  const stop = (): void => observer.disconnect();
  setTimeout(stop, SETTLING_MS);
  for (const event of ['wheel', 'pointerdown', 'keydown']) window.addEventListener(event, stop, { once: true });
}
