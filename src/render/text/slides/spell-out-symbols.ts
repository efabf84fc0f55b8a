import type { GlyphSet } from '../glyphs.js';

/** Reads a list such as "≤ <= ≥ >=", in which each symbol is followed by its spelling. */
const pairs = (list: string): [string, string][] =>
  [...list.matchAll(/(\S+) (\S+)/g)].map(([, symbol, spelling]) => [symbol, spelling]);

const SPELLINGS = new Map([
  ...pairs(`≤ <= ≥ >= ⩽ <= ⩾ >= ≠ != ≈ ~= ∼ ~ ≃ ~= ≡ == ≔ := ≪ << ≫ >> ≺ < ≻ > ± +/- ∓ -/+ × x · * ÷ / ∘ o ⋆ *
    ← <- → -> ↔ <-> ⇐ <= ⇒ => ⇔ <=> ↦ |-> ′ ' ″ '' ‖ || ⟨ < ⟩ > … ... ⋯ ... ⋮ ... ∅ {} ∖ \\ − - ℓ l ℂ C ℕ N ℙ P ℚ Q ℝ R ℤ Z
    ⌊ floor( ⌋ ) ⌈ ceil( ⌉ ) ∈ in ∉ notin ⊂ subset ⊆ subseteq ⊃ supset ⊇ supseteq ∪ union ∩ intersect ⋃ union
    ⋂ intersect ∧ and ∨ or ¬ not ∀ forall ∃ exists ∞ inf ∑ sum ∏ prod ∫ integral √ sqrt ∂ d ∇ grad ∝ propto ⊤ T ° deg`),
  ...pairs(`α alpha β beta γ gamma δ delta ε epsilon ϵ epsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ν nu
    ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ phi ϕ phi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi
    Σ Sigma Φ Phi Ψ Psi Ω Omega`),
]);
const SUBSCRIPT_RUN = /[₀-₎ₐ-ₜᵢ-ᵥⱼ]+/g;
const SUPERSCRIPT_RUN = /[⁰-ⁿ¹²³ᵏᵀ]+/g;
/** Three Greek letters in a row are a word rather than symbols. */
const GREEK_WORD = /\p{Script=Greek}{3}/u;

/**
 * Rewrites mathematical symbols in ASCII, as "h_0 <= h*" for "h₀ ≤ h*", for a terminal that cannot display them. It
 * changes the length of the text, so it must be used before the text is laid out.
 */
export function spellOutSymbols(text: string, glyphs: GlyphSet): string {
  if (glyphs === 'unicode' || GREEK_WORD.test(text)) return text;
  const script = (sign: string) => (run: string) => {
    const plain = run.normalize('NFKC');
    return sign + (/^\w+$/.test(plain) ? plain : `(${plain})`);
  };
  return (
    text
      .replace(SUBSCRIPT_RUN, script('_'))
      .replace(SUPERSCRIPT_RUN, script('^'))
      // An accent on a letter that stands alone is part of a symbol, and must not be dropped.
      .replace(/(?<![\p{L}\p{M}])\P{ASCII}(?!\p{L})|\p{L}\p{M}/gu, spellOutAccent)
      .replace(/\P{ASCII}/gu, (symbol, offset: number, all: string) => {
        const spelling = SPELLINGS.get(symbol) ?? symbol;
        if (!/^[a-z]{2}/i.test(spelling)) return spelling;
        const gap = (neighbour = ''): string => (/[\p{L}\d]/u.test(neighbour) ? ' ' : '');
        const before = SPELLINGS.has(all[offset - 1]) ? '' : gap(all[offset - 1]);
        return before + spelling + (spelling.endsWith('(') ? '' : gap(all[offset + 1]));
      })
  );
}

function spellOutAccent(symbol: string): string {
  const [letter, accent] = symbol.normalize('NFD');
  const name = { '\u0302': 'hat', '\u0303': 'tilde', '\u0304': 'bar', '\u0307': 'dot' }[accent];
  return name ? `${name}(${letter})` : symbol;
}
