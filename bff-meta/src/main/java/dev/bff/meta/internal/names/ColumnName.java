package dev.bff.meta.internal.names;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A column's name, understood by its words. {@code se_beta} has the role of a standard error and the owner beta, and
 * {@code Ctrl_SD} has the role of a standard deviation in the second group.
 *
 * @param words all its words
 * @param group 1 for the first or treated group, 2 for the second or control, and 0 for none
 * @param owner the other words that matter, which say whose quantity it is. An effect is its own owner
 */
public record ColumnName(List<String> words, Role role, int group, List<String> owner) {
    /** A longer name is a sentence, whose words mean nothing here. */
    private static final int MOST_WORDS = 7;

    private static final Map<String, String> RATIOS = Lexicon.phrases(
            "odds_ratio: or aor expb", "risk_ratio: rr", "hazard_ratio: hr ahr", "rate_ratio: irr", "ratio: ratio");

    public static ColumnName of(String name) {
        ColumnName asWritten = parse(name);
        // A capital may mark a group's letter and no new word, as in nTi.
        ColumnName glued =
                asWritten.group == 0 && name.length() <= 4 ? parse(name.toLowerCase(Locale.ROOT)) : asWritten;
        return glued.group > 0 ? glued : asWritten;
    }

    private static ColumnName parse(String name) {
        List<String> words = name.length() > 100 ? List.of() : Lexicon.split(name);
        if (words.size() > MOST_WORDS) {
            return new ColumnName(words, Role.NONE, 0, words);
        }
        Optional<ColumnName> uncertainty = withRole(words, words, 0, Role::isUncertainty);
        return uncertainty
                .or(() -> ofAGroup(words))
                .or(() -> withRole(words, words, 0, role -> role != Role.EVENTS || !words.equals(List.of("r"))))
                .orElseGet(() -> new ColumnName(words, Role.NONE, 0, meaningful(words)));
    }

    /** A word such as "e" can name a group or a role, so the longest word that leaves a role is taken for the group, or else the last. */
    private static Optional<ColumnName> ofAGroup(List<String> words) {
        return Lists.reverse(words).stream()
                .filter(word -> Lexicon.group(word) > 0)
                .sorted(Comparator.comparing((String word) -> Role.EVENTS.has(word))
                        .thenComparing(word -> -word.length()))
                .flatMap(word -> withRole(words, without(words, word), Lexicon.group(word), Role::isOfAGroup).stream())
                .findFirst();
    }

    private static Optional<ColumnName> withRole(
            List<String> words, List<String> rest, int group, Predicate<Role> allowed) {
        for (Role role : Role.values()) {
            if (allowed.test(role) && rest.stream().anyMatch(role::has)) {
                // A count may also be called a number, as in n_events.
                boolean isCount = role == Role.EVENTS || role == Role.NON_EVENTS;
                String roleWord = Lists.reverse(rest).stream()
                        .filter(role::has)
                        .findFirst()
                        .orElseThrow();
                List<String> owner = role == Role.EFFECT
                        ? rest
                        : without(rest, roleWord).stream()
                                .filter(word -> isCount ? !Role.SIZE.has(word) : !role.has(word))
                                .toList();
                return Optional.of(new ColumnName(words, role, group, meaningful(owner)));
            }
        }
        return Optional.empty();
    }

    private static List<String> without(List<String> words, String word) {
        var rest = new ArrayList<>(words);
        rest.remove(word);
        return rest;
    }

    private static List<String> meaningful(List<String> words) {
        return words.stream().filter(word -> !Lexicon.FILLERS.contains(word)).toList();
    }

    /** Returns the owner that its own standard error would name, word for word. An uncertainty owns nothing. */
    public List<String> asOwner() {
        return role.isUncertainty() ? List.of() : meaningful(words);
    }

    /** Returns what it is about. An effect shares that with its uncertainty, as {@code coef} does with {@code se_b}, and {@code es.z} with {@code vi.z}. */
    public Set<String> subject() {
        return owner.stream().filter(word -> !Role.ANY_EFFECT.contains(word)).collect(Collectors.toSet());
    }

    /** Tells whether it is about a ratio as it stands, and not about its log. */
    public boolean isOfPlainRatio() {
        return owner.stream().anyMatch(RATIOS::containsKey) && owner.stream().noneMatch(Lexicon::isLog);
    }

    /** Tells whether it could be what a group was measured by, and not a description of the group. */
    public boolean couldBeOutcome() {
        return role.isOfAGroup() && words.stream().noneMatch(Lexicon.NO_OUTCOME::contains);
    }

    /** Returns the input that it gives if it holds the effect: a form that has a unit, or else any estimate. */
    public String effectInput() {
        Optional<String> ratio =
                owner.stream().filter(RATIOS::containsKey).map(RATIOS::get).findFirst();
        if (ratio.isPresent() || hasAny("lor", "logit")) {
            return isOfPlainRatio() ? ratio.orElseThrow() : "log_ratio";
        }
        if (hasAny("d", "g", "smd")) {
            return "d";
        }
        return hasAny("fisherz", "zr") || subject().equals(Set.of("z")) ? "fisher_z" : Role.EFFECT.input();
    }

    /** Returns the measure that it names as a cell: the input of a form that has a unit, a word for a kind of difference, or else nothing. */
    String measure() {
        if (role == Role.CORRELATION || words.equals(List.of("r"))) {
            return Role.CORRELATION.input();
        }
        if (role != Role.EFFECT && !words.equals(List.of("rd"))) {
            return "";
        }
        if (hasAny("standardized", "standardised") && hasAny("difference")) {
            return "d";
        }
        return effectInput();
    }

    /** Tells whether an input is a ratio as it stands. */
    public static boolean isRatio(String input) {
        return RATIOS.containsValue(input);
    }

    /** Returns the names of a table's columns. One of no role that has a standard deviation beside it, as con_yield has con_yield_sd, is a mean. */
    public static List<ColumnName> ofAll(List<String> titles) {
        List<ColumnName> names = titles.stream().map(ColumnName::of).toList();
        var deviations = new HashMap<Set<String>, ColumnName>();
        names.stream()
                .filter(name -> name.role == Role.SD && name.group > 0 && !name.owner.isEmpty())
                .forEach(name -> deviations.putIfAbsent(
                        name.words.stream().filter(word -> !Role.SD.has(word)).collect(Collectors.toSet()), name));
        return names.stream()
                .map(name -> {
                    ColumnName deviation = name.role == Role.NONE ? deviations.get(Set.copyOf(name.words)) : null;
                    return deviation == null
                            ? name
                            : new ColumnName(name.words, Role.MEAN, deviation.group, deviation.owner);
                })
                .toList();
    }

    /** Tells whether it is of a measurement before a treatment. Unnamed times are numbered, the later one first. */
    public boolean isBefore() {
        return words.stream().anyMatch(Lexicon.BEFORE::contains) || group == 2;
    }

    public boolean isAfter() {
        return words.stream().anyMatch(Lexicon.AFTER::contains) || group == 1;
    }

    public boolean hasAny(String... some) {
        return Arrays.stream(some).anyMatch(words::contains);
    }

    /**
     * Returns the names that a provider might have declared for it, the likeliest first. So any parameter, a plug-in's
     * too, is found whatever the order of its words and however its group is named.
     */
    public List<String> spellings() {
        var spellings = new ArrayList<String>();
        if (owner.isEmpty()
                && (group > 0
                        ? couldBeOutcome()
                        : List.of(Role.SIZE, Role.CORRELATION, Role.O_MINUS_E).contains(role))
                && !words.contains("%")) {
            spellings.add(role.input() + (group > 0 ? String.valueOf(group) : ""));
        }
        if (role == Role.EFFECT
                && Role.CORRELATION.has(words.get(0))
                && words.contains("coefficient")
                && owner.size() == 2) {
            spellings.add(Role.CORRELATION.input());
        }
        if (words.size() > 1
                && words.size() <= MOST_WORDS
                && !words.contains("%")
                && !role.isUncertainty()
                && role != Role.EFFECT) {
            List<String> plain = meaningful(words);
            Optional<String> ofGroup = plain.stream()
                    .filter(word -> Lexicon.group(word) > 0)
                    .max(Comparator.comparingInt(String::length))
                    .filter(word -> plain.size() > 1);
            List<String> rest = ofGroup.map(word -> without(plain, word)).orElse(plain);
            String number =
                    ofGroup.map(word -> String.valueOf(Lexicon.group(word))).orElse("");
            // A lone letter, as in group_a or d_control, says too little without a role.
            if (rest.size() > 1
                    || (rest.size() == 1 && (rest.get(0).length() > 1 || hasAny("test", "stat", "value", "val")))) {
                spellings.addAll(
                        List.of(String.join("_", rest) + number, String.join("_", Lists.reverse(rest)) + number));
            }
        }
        return spellings;
    }
}
