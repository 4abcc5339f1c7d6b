package dev.bff.meta.internal.names;

import com.google.common.base.Splitter;
import dev.bff.core.internal.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Splits a name into words, and knows those that are no {@link Role}'s: the groups, and what can be left out. */
final class Lexicon {
    static final Set<String> FIRST_GROUP = words(
            "1 a t e tr tx trt treat treated treatment exp expt experimental exposed int intervention active drug variant test case cases");
    static final Set<String> SECOND_GROUP = words(
            "2 b c p ct con cont ctl ctrl control controls placebo plac pbo comparison comparator sham holdout ambient untreated unexposed non");

    /** These add nothing to what a name says. */
    static final Set<String> FILLERS = words(
            "of the in i group grp arm value val sample sampling robust clustered test stat ci conf confidence interval limit bound 95 % hedges cohen cohens");

    /** With one of these, a group's column describes the group, or is no count or mean: it is never an outcome. */
    static final Set<String> NO_OUTCOME = words(
            "% pct percent percentage prop proportion rate median min max log ln age baseline pre before male female missing");

    static final Set<String> BEFORE = words("pre pretest before baseline");
    static final Set<String> AFTER = words("post posttest after followup final");

    /** These look like a group's letter with a role's, and are words of their own. */
    private static final Set<String> WHOLE = words("ex ed as at");

    /** Words that are one word, as "std err" is, by what they are when joined. */
    private static final Map<String, String> PHRASES = phrases(
            "se: sterr sterror stderr stderror standarderror standarderr",
            "sd: stdev stddev stddeviation standarddeviation standarddev",
            "effect: effectsize treatmenteffect",
            "n: noof samplesize",
            "or: oddsratio",
            "rr: riskratio relativerisk",
            "hr: hazardratio",
            "irr: rateratio",
            "logit: logodds",
            "lfc: logfc log2foldchange log2fc",
            "fisherz: fisherz fishersz",
            "expb: expb",
            "oe: oe ome ominuse",
            "persontime: personyears persontime patientyears",
            "nonevents: nonevents nonevent noevent noevents nodeath nodeaths nonresponders noncases");

    /** Between words: anything but a letter or a digit, a change of case as in camelCase, or a digit beside a letter. */
    private static final Splitter WORDS = Splitter.onPattern(
                    "[^\\p{L}\\d%]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=[\\d%])|(?<=[\\d%])(?=[\\p{L}%])")
            .omitEmptyStrings();

    private static final Set<String> OF_A_GROUP = Role.wordsOf(Role::isOfAGroup);
    private static final Set<String> OF_ANY_ROLE = Role.wordsOf(role -> true);
    private static final int LONGEST_PHRASE = 4;

    private Lexicon() {}

    private static Set<String> words(String text) {
        return Set.of(text.split(" "));
    }

    static Map<String, String> phrases(String... lines) {
        var phrases = new HashMap<String, String>();
        for (String line : lines) {
            int colon = line.indexOf(':');
            words(line.substring(colon + 2)).forEach(phrase -> phrases.put(phrase, line.substring(0, colon)));
        }
        return Map.copyOf(phrases);
    }

    /** Returns a name's words in lower case, with phrases joined and run-together words taken apart. */
    static List<String> split(String name) {
        // The "s" of "Cohen's d" and "Hedges' g" is no word.
        List<String> parts = WORDS.splitToStream(name.replace("'s", "").replace("’s", ""))
                .map(Names::key)
                .toList();
        var words = new ArrayList<String>();
        int next = 0;
        while (next < parts.size()) {
            int length = Math.min(LONGEST_PHRASE, parts.size() - next);
            while (length > 1 && !PHRASES.containsKey(String.join("", parts.subList(next, next + length)))) {
                length--;
            }
            words.addAll(unglued(String.join("", parts.subList(next, next + length))));
            next += length;
        }
        return words;
    }

    /** Takes apart two words that are written as one, as in tdeath, nti, lnor and sebeta. */
    private static List<String> unglued(String glued) {
        String word = PHRASES.getOrDefault(glued, glued);
        if (isKnown(word)) {
            return List.of(word);
        }
        // metafor ends its names in i.
        for (String stem : word.endsWith("i") ? List.of(word, word.substring(0, word.length() - 1)) : List.of(word)) {
            for (int cut = 1; cut < stem.length(); cut++) {
                String first = PHRASES.getOrDefault(stem.substring(0, cut), stem.substring(0, cut));
                String second = PHRASES.getOrDefault(stem.substring(cut), stem.substring(cut));
                if (goTogether(first, second) || goTogether(second, first)) {
                    return List.of(first, second);
                }
                if (Role.SE.has(first) && (second.startsWith("ln") || second.startsWith("log"))) {
                    return Stream.concat(Stream.of(first), unglued(second).stream())
                            .toList();
                }
            }
        }
        return List.of(word);
    }

    private static boolean goTogether(String one, String other) {
        boolean qualifiesEffect = Role.SE.has(one) || Role.VARIANCE.has(one) || isLog(one);
        return (qualifiesEffect && Role.EFFECT.has(other)) || (group(one) > 0 && OF_A_GROUP.contains(other));
    }

    private static boolean isKnown(String word) {
        return group(word) > 0
                || FILLERS.contains(word)
                || NO_OUTCOME.contains(word)
                || AFTER.contains(word)
                || WHOLE.contains(word)
                || OF_ANY_ROLE.contains(word);
    }

    static boolean isLog(String word) {
        return word.equals("log") || word.equals("ln");
    }

    /** Returns the number of the group that a word names, or 0. */
    static int group(String word) {
        if (FIRST_GROUP.contains(word)) {
            return 1;
        }
        return SECOND_GROUP.contains(word) ? 2 : 0;
    }
}
