package dev.bff.meta.table;

import dev.bff.core.Bff;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.meta.internal.names.ColumnName;
import dev.bff.meta.internal.names.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The ways in which a header's columns could be given to a test. Each is a map from an input's name to a column. */
final class Proposals {
    private final Header header;
    private final Cells cells;
    private final Bff engine;
    private final Map<String, Integer> declared;

    /** The declared names, and the others whose words leave no doubt. */
    private final Map<String, Integer> plain;

    Proposals(Header header, Cells cells, Bff engine) {
        this.header = header;
        this.cells = cells;
        this.engine = engine;
        Map<String, Integer> byWords = byWords();
        declared = cells.corrected(
                header.inputs(), header.inputs().containsKey("oe") || byWords.containsKey(Role.O_MINUS_E.input()));
        plain = new LinkedHashMap<>(declared);
        plain.putAll(byWords);
    }

    /** Returns the proposal of the names that providers declare, and of no others. */
    Map<String, Integer> declared() {
        return declared;
    }

    Map<String, Integer> plain() {
        return plain;
    }

    /** Returns every proposal, those that change least first. */
    Set<Map<String, Integer>> all() {
        var all = new LinkedHashSet<>(List.of(declared, without(declared, cells::isFiller)));
        var others = new ArrayList<>(List.of(plain));
        outcomesOfGroups().forEach(outcome -> others.add(replacing(plain, outcome)));
        header.free().forEach(column -> estimate(column).ifPresent(others::add));
        for (Map<String, Integer> other : others) {
            all.addAll(List.of(without(other, cells::isFiller), other));
        }
        // A column that the user named may lose to any other that gives the same value by another route.
        if (declared.values().stream().anyMatch(header::isNamed)) {
            declared.values().forEach(rival -> all.add(without(plain, column -> column == rival)));
            all.add(without(
                    plain,
                    column -> plain.entrySet().stream()
                            .anyMatch(input -> input.getValue() == column && givesAStatistic(input.getKey()))));
        }
        return all;
    }

    /** Returns a copy that lacks these columns, unless the user named them. */
    private Map<String, Integer> without(Map<String, Integer> inputs, IntPredicate unwanted) {
        var kept = new LinkedHashMap<>(inputs);
        kept.values().removeIf(column -> unwanted.test(column) && !header.isNamed(column));
        return kept;
    }

    private Map<String, Integer> replacing(Map<String, Integer> inputs, Map<String, Integer> others) {
        Map<String, Integer> all = without(
                inputs,
                column -> others.containsValue(column)
                        || others.keySet().stream().anyMatch(input -> header.sourceOf(input) == column));
        others.forEach(all::putIfAbsent);
        return all;
    }

    private boolean givesAStatistic(String name) {
        return engine.tests().stream()
                .anyMatch(test -> engine.inputOf(test, name)
                        .filter(input -> input.name().equals(Reserved.STATISTIC)
                                || test.conversions().stream()
                                        .anyMatch(route -> route.gives().contains(test.statistic())
                                                && route.needs().get(0).name().equals(input.name())))
                        .isPresent());
    }

    /** Returns the inputs that no declared name gives, and that the words of exactly one other column do. */
    private Map<String, Integer> byWords() {
        var found = new LinkedHashMap<String, Integer>();
        var twice = new HashSet<String>();
        for (int column : header.free()) {
            if (!header.inputs().containsValue(column) && cells.hasNumbers(column) && !isOfASeries(column)) {
                header.name(column).spellings().stream()
                        .filter(header::isParameter)
                        .findFirst()
                        .filter(input -> header.sourceOf(input) < 0)
                        .filter(input -> found.putIfAbsent(input, column) != null)
                        .ifPresent(twice::add);
            }
        }
        found.keySet().removeAll(twice);
        return found;
    }

    /** Where a name also comes with a 3, its 1 and 2 may be times or two arms of many, and are not the two groups. */
    private boolean isOfASeries(int column) {
        String name = header.names().get(column);
        return name.matches(".*[12].*") && header.find(name.replaceAll("[12]", "3")) >= 0;
    }

    /** Returns the groups' columns for each outcome that has a name, as in stroke_events_trt, or for each group that has. */
    private List<Map<String, Integer>> outcomesOfGroups() {
        Map<List<String>, List<Integer>> byOwner = header.free().stream()
                .filter(column ->
                        header.name(column).couldBeOutcome() && cells.hasNumbers(column) && !isOfASeries(column))
                .collect(Collectors.groupingBy(
                        column -> header.name(column).owner(), LinkedHashMap::new, Collectors.toList()));
        List<Integer> controls = byOwner.getOrDefault(List.of(), List.of()).stream()
                .filter(column -> header.name(column).group() == 2)
                .toList();
        var outcomes = new ArrayList<Map<String, Integer>>();
        byOwner.forEach((owner, columns) -> {
            var outcome = new LinkedHashMap<String, Integer>();
            // A name that has all the columns that the control has, as nrt has in x.nrt and n.nrt, is the treated
            // group.
            boolean isTreated = controls.size() > 1
                    && roles(columns).containsAll(roles(controls))
                    && columns.stream().allMatch(column -> header.name(column).group() == 0);
            for (int column : owner.isEmpty() ? List.<Integer>of() : columns) {
                int group = isTreated ? 1 : header.name(column).group();
                String input = header.name(column).role().input() + group;
                if (engine.recognizes(input)) {
                    outcome.putIfAbsent(input, column);
                }
            }
            if (outcome.size() > 1) {
                outcomes.add(outcome);
            }
        });
        return outcomes;
    }

    private Set<Role> roles(List<Integer> columns) {
        return columns.stream().map(column -> header.name(column).role()).collect(Collectors.toSet());
    }

    /** Returns the proposal in which this column is the estimate, with its own uncertainty and no other effect. */
    private Optional<Map<String, Integer>> estimate(int column) {
        ColumnName name = header.name(column);
        Optional<String> known = declared.entrySet().stream()
                .filter(input -> input.getValue() == column)
                .map(Map.Entry::getKey)
                .findFirst()
                .filter(key -> header.isNamed(column) || name.role() == Role.EFFECT);
        if (name.role().isUncertainty()
                || name.group() > 0
                || !cells.hasNumbers(column)
                || (header.isNamed(column)
                        && !known.filter(this::givesAStatistic).isPresent())) {
            return Optional.empty();
        }
        Map<String, Integer> own = uncertainty(other -> other.isOwnedBy(name), name);
        own = own.isEmpty() ? uncertainty(other -> other.couldBeOf(name) && hasNoOwner(other), name) : own;
        own = own.isEmpty() && (name.role() == Role.EFFECT || known.isPresent())
                ? uncertainty(other -> other.owner().isEmpty(), name)
                : own;
        if (own.isEmpty() && known.isEmpty()) {
            return Optional.empty();
        }
        Map<String, Integer> proposal = without(
                plain,
                other -> other == column
                        || header.name(other).role() == Role.EFFECT
                        || header.name(other).role().isUncertainty());
        proposal.putIfAbsent(known.orElseGet(name::effectInput), column);
        own.forEach((input, other) -> {
            if (header.sourceOf(input) < 0 || !header.isNamed(header.sourceOf(input))) {
                proposal.putIfAbsent(input, other);
            }
        });
        return proposal.containsValue(column) && proposal.keySet().stream().allMatch(engine::recognizes)
                ? Optional.of(proposal)
                : Optional.empty();
    }

    private boolean hasNoOwner(ColumnName uncertainty) {
        return header.free().stream().noneMatch(column -> uncertainty.isOwnedBy(header.name(column)));
    }

    private Map<String, Integer> uncertainty(Predicate<ColumnName> belongs, ColumnName effect) {
        var found = new LinkedHashMap<String, Integer>();
        for (int column : header.free()) {
            ColumnName name = header.name(column);
            // The standard error of a ratio may be that of its log or not, and dose_low beside dose is a range.
            boolean unclear = name.role().isBound()
                    ? effect.role() != Role.EFFECT && !name.hasAny("ci", "lci", "uci", "95")
                    : name.isOfPlainRatio();
            if (name.role().isUncertainty()
                    && !unclear
                    && belongs.test(name)
                    && !header.isNamed(column)
                    && cells.hasNumbers(column)
                    && !cells.isFiller(column)
                    && !cells.isInformation(column)) {
                found.putIfAbsent(name.role().input(), column);
            }
        }
        return found;
    }
}
