import type { Layout } from './layout.ts';
import type { Look } from './look.ts';
import { matchesSafely, selectSafely } from './sheet-index.ts';
import { camouflaged, folded, type Sight } from './sight.ts';
import type { Subject } from './subject.ts';

const WIDGETS =
  'nav,dialog,details,[popover],[role=dialog],[role=alertdialog],[role=menu],[role=menubar],[role=tooltip],[role=tabpanel],[role=listbox],[role=navigation],[aria-roledescription=carousel],[aria-roledescription=slide]';
const WIDGET_NAME =
  /menu|dropdown|carousel|slide|swiper|slick|modal|dialog|drawer|off-?canvas|pop-?(?:up|over)|tooltip|accordion|collaps|tab-?(?:pane|content)|lightbox|toast|flyout|marquee|ticker/i;
const ENTRANCE_NAME = /fade|reveal|animat|\bwow\b|elementor-invisible|lazy|hover|pre-?header|preview-?text/i;
const ENTRANCE_ATTRIBUTE = /^(?:data-(?:aos|sal|scroll|animat|w-id|framer|reveal|state)|[xv]-cloak|x-transition)/;
const ASSISTIVE_NAME = /sr-?only|screen-?reader|visually-?hidden|a11y|assistive|accessib|skip/i;
const LONGEST_WAIT_MS = 15_000;
const LONGEST_LABEL = 100;

const namesOf = (element: Element): string => `${element.getAttribute('class')} ${element.getAttribute('id')}`;

/** Folded if the page shows any sign that it will undo what `culprit` does with `properties`, else camouflaged. */
export function hiddenBy(subject: Subject, culprit: Look, properties: readonly string[], how: string): Sight {
  const known = subject.layout.once(knownSigns);
  const key = properties.join();
  const signs = known.get(culprit) ?? new Map<string, boolean>();
  known.set(culprit, signs);
  if (!signs.has(key)) signs.set(key, mayBeRevealed(subject.layout, culprit, properties));
  return signs.get(key) ? folded(`${how}, until the page reveals it`) : camouflaged(how);
}

const knownSigns = (): Map<Look, Map<string, boolean>> => new Map();

function mayBeRevealed(layout: Layout, culprit: Look, properties: readonly string[]): boolean {
  const { element } = culprit;
  return (
    hasTransition(culprit.style, properties) ||
    isWidget(culprit) ||
    ENTRANCE_NAME.test(namesOf(element)) ||
    element.getAttributeNames().some((name) => ENTRANCE_ATTRIBUTE.test(name)) ||
    isPoisedToEnter(culprit, properties) ||
    isAnimating(element) ||
    hasControl(element) ||
    hasRevealingRule(layout, culprit, properties)
  );
}

function hasTransition(style: CSSStyleDeclaration, properties: readonly string[]): boolean {
  const takesTime = style.transitionDuration.split(',').some((time) => Number.parseFloat(time) > 0);
  const eased = style.transitionProperty.split(', ');
  return takesTime && eased.some((name) => name === 'all' || properties.includes(name));
}

export function isWidget(look: Look): boolean {
  for (let at: Look | undefined = look, step = 0; at?.parent?.parent && step < 4; at = at.parent, step++) {
    if (matchesSafely(at.element, WIDGETS) || WIDGET_NAME.test(namesOf(at.element))) return true;
  }
  return false;
}

/** Animation libraries park a section at zero opacity, a few pixels from its place. */
function isPoisedToEnter({ style, transformed, scale }: Look, properties: readonly string[]): boolean {
  if (!properties.includes('opacity')) return false;
  if (style.willChange.includes('opacity')) return true;
  const distance = transformed ? new DOMMatrixReadOnly(style.transform) : undefined;
  return distance !== undefined && scale > 0.5 && Math.hypot(distance.e, distance.f) <= 200;
}

export function isAnimating(element: Element): boolean {
  return element.getAnimations().some((animation) => {
    if (animation.playState !== 'running' || !animation.effect) return false;
    const { delay = 0, duration = 0 } = animation.effect.getComputedTiming();
    // A scroll-driven animation has percentages for times.
    return typeof duration !== 'number' || (delay <= LONGEST_WAIT_MS && duration <= 4 * LONGEST_WAIT_MS);
  });
}

function hasControl(element: Element): boolean {
  if (element.previousElementSibling?.matches('[aria-expanded],:has(> [aria-expanded])')) return true;
  const id = element.getAttribute('id');
  if (!id) return false;
  const name = CSS.escape(id);
  const controls = `[aria-controls~="${name}"],[href="#${name}"],[data-target="#${name}"],[data-bs-target="#${name}"]`;
  return [...selectSafely(element.getRootNode() as Document, controls)].length > 0;
}

function hasRevealingRule(layout: Layout, { element, style }: Look, properties: readonly string[]): boolean {
  for (const dormant of layout.scene.sheets.dormantStyles(element)) {
    for (const name of properties) {
      const value = dormant.getPropertyValue(name);
      if (value && value !== style.getPropertyValue(name)) return true;
    }
  }
  return false;
}

/** Text that a page keeps for screen readers: named as such, or the short name of a control or a heading. */
export function isAssistive({ look, text }: Subject, culprit: Look): boolean {
  if (ASSISTIVE_NAME.test(namesOf(culprit.element))) return true;
  const { element } = look;
  if (element.closest('[aria-live],[role=status],[role=alert]')?.contains(culprit.element)) return true;
  const named = element.closest('a[href],button,label,legend,caption,th,h1,h2,h3,h4,h5,h6,[role=button]');
  if (named) return text.trim().length <= LONGEST_LABEL && (named.textContent?.trim().length ?? 0) <= 3 * LONGEST_LABEL;
  const id = culprit.element.getAttribute('id');
  const name = id && CSS.escape(id);
  const referrers = `[aria-labelledby~="${name}"],[aria-describedby~="${name}"]`;
  return Boolean(id) && [...selectSafely(element.getRootNode() as Document, referrers)].length > 0;
}

export const FOR_SCREEN_READERS: Sight = folded('kept for screen readers');
