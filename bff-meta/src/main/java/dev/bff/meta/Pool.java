package dev.bff.meta;

import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Prior;
import dev.bff.core.BayesFactorFunction;
import dev.bff.core.Model;
import dev.bff.core.Study;
import dev.bff.meta.table.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;
import org.jspecify.annotations.Nullable;

/**
 * Studies of one effect, and their pooled evidence. Instances are immutable.
 *
 * <pre>{@code Curve pooled = Pool.of(studies, PoolingModel.INDEPENDENT).function().curve();}</pre>
 */
public final class Pool {
    /** A study in a pool. Instances are immutable. */
    public static final class Member {
        private final String label;
        private final Study study;
        private final @Nullable Row row;

        Member(String label, Study study, @Nullable Row row) {
            this.label = label;
            this.study = study;
            this.row = row;
        }

        /** Returns its name. */
        public String label() {
            return label;
        }

        /** Returns the study. */
        public Study study() {
            return study;
        }

        private Row row() {
            if (row == null) {
                throw new InvalidInputException("These studies were not read from a table, so they have no columns.");
            }
            return row;
        }

        private InvalidInputException lacks(String column) {
            return new InvalidInputException("Line " + row().line() + ", column " + column
                    + ": the cell is empty; fill it, or choose another column.");
        }
    }

    private final List<Member> members;
    private final PoolingModel model;
    private final boolean shapeEstimated;

    private Pool(List<Member> members, PoolingModel model, boolean shapeEstimated) {
        this.members = List.copyOf(members);
        this.model = model;
        this.shapeEstimated = shapeEstimated;
    }

    /**
     * Pools studies, which are labelled by their positions.
     *
     * @throws InvalidInputException if their effects are not on one scale, or cannot be one effect
     */
    public static Pool of(List<Study> studies, PoolingModel model) {
        return ofMembers(
                IntStream.range(0, studies.size())
                        .mapToObj(i -> new Member("Study " + (i + 1), studies.get(i), null))
                        .toList(),
                model);
    }

    static Pool ofMembers(List<Member> members, PoolingModel model) {
        if (members.isEmpty()) {
            throw new InvalidInputException("There are no studies to pool.");
        }
        Member first = members.get(0);
        for (Member member : members) {
            EffectScale expected = first.study.model().effectScale();
            EffectScale scale = member.study.model().effectScale();
            if (!scale.unit().equals(expected.unit()) || scale.power() != expected.power()) {
                throw new InvalidInputException("These studies cannot be pooled, because one ω would mean two things: "
                        + first.label
                        + " measures its effect in " + expected.unit() + ", and " + member.label + " in " + scale.unit()
                        + ". Pool each kind apart, or convert them to one scale.");
            }
            if (model == PoolingModel.COMMON) {
                CommonEffect.requireShared(first, member);
            }
        }
        return new Pool(members, model, false);
    }

    /**
     * Returns a copy in which the prior's shape is estimated from the studies by moments.
     *
     * @throws InvalidInputException if the prior has no such estimator, or the studies leave it undefined
     */
    public Pool withEstimatedShape() {
        Prior prior = members.get(0).study.model().prior();
        var squares = new ArrayList<Double>();
        for (Study study : studies()) {
            Model own = study.model();
            OptionalDouble estimate = own.design().estimateNoncentrality(study.statistic());
            if (estimate.isEmpty() || !own.prior().equals(prior)) {
                throw new InvalidInputException(
                        "A shape cannot be estimated by moments here: it needs one prior for all"
                                + " studies, and tests that estimate λ. Give a number.");
            }
            squares.add(Math.pow(own.effectScale().effect(estimate.getAsDouble()), 2));
        }
        double shape = prior.estimateShape(squares)
                .orElseThrow(() -> new InvalidInputException(
                        "The prior " + prior.id() + " has no estimator by moments: give a number."));
        Parameter parameter = prior.shape().orElseThrow();
        return new Pool(
                members.stream()
                        .map(member ->
                                new Member(member.label, member.study.withPriorParameter(parameter, shape), member.row))
                        .toList(),
                model,
                true);
    }

    /** Returns the pooled Bayes factor function. */
    public BayesFactorFunction function() {
        return model == PoolingModel.COMMON
                ? new CommonEffect(studies()).function()
                : BayesFactorFunction.product(studies());
    }

    /** Returns each study's own log BF10 at ω. Under the independent model these add up to the pooled value. */
    public List<Double> contributions(double omega) {
        return members.get(0)
                .study
                .model()
                .analysis()
                .engine()
                .map("Studies", studies(), study -> study.logBf10(omega));
    }

    /** Returns, for each study, the pooled log BF10 at ω without it. */
    public List<Double> leaveOneOut(double omega) {
        if (model == PoolingModel.COMMON && members.size() > 1) {
            return new CommonEffect(studies()).leaveOneOut(omega);
        }
        List<Double> own = contributions(omega);
        Sum total = Sum.create();
        own.forEach(total::add);
        return own.stream()
                .map(value -> Sum.of(-value).add(total).getAsDouble())
                .toList();
    }

    /** Returns, for each study, the pooled log BF10 at ω of it and those before it. */
    public List<Double> cumulative(double omega) {
        if (model == PoolingModel.COMMON) {
            return new CommonEffect(studies()).cumulative(omega);
        }
        Sum total = Sum.create();
        var totals = new ArrayList<Double>();
        contributions(omega).forEach(value -> totals.add(total.add(value).getAsDouble()));
        return totals;
    }

    /** Returns a copy ordered by a column: as numbers if all its cells are numbers, or else as text. */
    public Pool orderedBy(String column) {
        var texts = new HashMap<Member, String>();
        members.forEach(member -> texts.put(member, member.row().text(column).orElseThrow(() -> member.lacks(column))));
        boolean numeric = texts.values().stream().allMatch(text -> text.matches("[-+−]?[\\d.,]+([eE][-+]?\\d+)?"));
        var numbers = new HashMap<Member, Double>();
        members.forEach(member ->
                numbers.put(member, numeric ? member.row().number(column).orElseThrow() : 0));
        Comparator<Member> order = numeric
                ? Comparator.comparing(member -> numbers.getOrDefault(member, 0.0))
                : Comparator.comparing(member -> texts.getOrDefault(member, ""), String.CASE_INSENSITIVE_ORDER);
        return new Pool(members.stream().sorted(order).toList(), model, shapeEstimated);
    }

    /** Returns a pool for each value of a column, in order of first appearance. Empty cells form a group of their own. */
    public Map<String, Pool> subgroups(String column) {
        var groups = new LinkedHashMap<String, List<Member>>();
        members.forEach(
                member -> groups.computeIfAbsent(member.row().text(column).orElse("(empty)"), key -> new ArrayList<>())
                        .add(member));
        var pools = new LinkedHashMap<String, Pool>();
        groups.forEach((value, group) -> pools.put(value, new Pool(group, model, shapeEstimated)));
        return Collections.unmodifiableMap(pools);
    }

    /** Returns the reasons to doubt that the studies' effects are comparable. */
    public List<String> warnings() {
        List<String> meanings = members.stream()
                .map(member -> member.study.model().effectScale().meaning())
                .distinct()
                .toList();
        return meanings.size() < 2
                ? List.of()
                : List.of("The pooled effects share a unit but may not be comparable. Some are "
                        + String.join("; others are ", meanings) + ".");
    }

    /** Returns the studies, with their labels. */
    public List<Member> members() {
        return members;
    }

    /** Returns the model. */
    public PoolingModel model() {
        return model;
    }

    /** Tells whether the prior's shape was estimated from these studies. */
    public boolean isShapeEstimated() {
        return shapeEstimated;
    }

    private List<Study> studies() {
        return members.stream().map(Member::study).toList();
    }
}
