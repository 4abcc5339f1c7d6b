package dev.bff.core.internal.text;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Undoes what word processors do to numbers. */
public final class Typography {
    private static final Pattern POWER_OF_TEN = Pattern.compile(" ?[×x·*] ?10(?:\\^|(?=[-+]))");

    private Typography() {}

    /** Replaces typographic minus signs, spaces and powers of ten by their plain forms. */
    public static String plain(String text) {
        String plain = Normalizer.normalize(
                        text.replaceAll("(?<=\\d)(?=[⁰¹²³⁴-⁹⁻⁺])(?<![⁰¹²³⁴-⁹])", "^"), Normalizer.Form.NFKC)
                .replaceAll("[−‐‑‒–—]", "-")
                .replace('’', '\'')
                .replaceAll("\\p{Cf}", "")
                .strip();
        return POWER_OF_TEN.matcher(plain).replaceAll("e").replaceFirst("^([+-]) ", "$1");
    }
}
