package dev.bff.service.internal.commands;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Provider;
import dev.bff.api.TestStatistic;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Model;
import dev.bff.core.Reading;
import dev.bff.core.Setting;
import dev.bff.core.Study;
import dev.bff.meta.Pool;
import dev.bff.meta.table.StudyTable;
import dev.bff.service.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Refuses a value that nothing reads, since it shows that the user meant something else. */
record UnusedInputs(Call call, List<? extends Provider> alsoUsed) {
    /** The rows of a longer table are not read again to judge a value. */
    private static final int MOST_JUDGED = 200;

    UnusedInputs(Call call) {
        this(call, List.of());
    }

    void requireUsedByStudies(List<Study> studies) {
        requireUsed(studies.stream().map(Study::model).toList(), true, name -> true);
    }

    void requireUsedBy(List<Model> models) {
        requireUsed(models, false, name -> true);
    }

    private void requireUsed(List<Model> models, boolean observed, Predicate<String> judged) {
        if (call.parameters().keySet().stream().noneMatch(judged)) {
            return;
        }
        Set<String> inputs = models.stream()
                .flatMap(model -> model.analysis().readings(observed).stream())
                .map(Reading::input)
                .collect(Collectors.toSet());
        List<Provider> providers = Stream.concat(
                        models.stream().map(Model::test).distinct(),
                        call.engine().providers().stream().filter(provider -> !(provider instanceof TestStatistic)))
                .toList();
        refuseUnless(
                models.get(0).test().id() + " with the prior "
                        + models.get(0).prior().id(),
                name -> !judged.test(name)
                        || providers.stream()
                                .flatMap(provider -> call.engine().inputOf(provider, name).stream())
                                .anyMatch(parameter -> inputs.contains(parameter.name())));
    }

    /** Refuses a value that no row of the table could read. */
    void requireUsable(StudyTable table, Variants variants) {
        Bff engine = call.engine();
        Analysis base = variants.base();
        boolean oneTest = engine.tests().stream()
                        .anyMatch(test -> call.text(Setting.TEST)
                                .filter(test.id()::equals)
                                .isPresent())
                && !table.gives(Setting.TEST)
                && !table.gives(Setting.RESULT);
        var providers = new ArrayList<Provider>(oneTest ? List.of(base.test(List.of())) : engine.tests());
        engine.priors().stream()
                .filter(prior -> table.gives(Setting.PRIOR)
                        || table.gives(Setting.NULL_PRIOR)
                        || variants.named().contains(prior)
                        || (prior.isDefault() && !call.has(Setting.PRIOR)))
                .forEach(providers::add);
        String integrator =
                call.text(Setting.INTEGRATOR).orElse(engine.integrators().get(0).id());
        engine.integrators().stream()
                .filter(known -> table.gives(Setting.INTEGRATOR) || known.id().equals(integrator))
                .forEach(providers::add);
        refuseUnless(
                "this table's tests, priors and model",
                name -> providers.stream().anyMatch(provider -> Variants.reads(engine, provider, name)));
    }

    /** Once the rows are read, a value such as a mean's null is known to be of no use if they hold no means. */
    void requireUsedByRows(List<Pool.Member> members) {
        if (!members.isEmpty() && members.size() <= MOST_JUDGED) {
            requireUsed(members.stream().map(member -> member.study().model()).toList(), true, this::isOnlyAFallback);
        }
    }

    /** Tells whether tests read a name, each only as a fallback, and no prior does. */
    private boolean isOnlyAFallback(String name) {
        Bff engine = call.engine();
        List<Parameter> inputs = engine.tests().stream()
                .flatMap(test -> engine.inputOf(test, name).stream())
                .toList();
        return !inputs.isEmpty()
                && inputs.stream().allMatch(Parameter::isFallback)
                && engine.priors().stream().noneMatch(prior -> Variants.reads(engine, prior, name));
    }

    private void refuseUnless(String whom, Predicate<String> isRead) {
        call.parameters().forEach((name, value) -> {
            if (!isRead.test(name)
                    && alsoUsed.stream().noneMatch(provider -> Variants.reads(call.engine(), provider, name))) {
                String mention = name.matches("[a-z][a-z0-9_]*") ? "{{" + name + "}}" : name;
                throw InvalidInputException.of(
                        Code.UNUSED_INPUT,
                        name,
                        mention + " " + value + " would not be used by " + whom
                                + ": leave it out, or choose the test, prior or model that it belongs to.");
            }
        });
    }
}
