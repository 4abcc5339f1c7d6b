package dev.bff.report;

import dev.bff.api.Provider;
import dev.bff.core.Bff;
import dev.bff.core.Model;
import dev.bff.core.Setting;
import dev.bff.meta.Dataset;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The record of how a result came about. */
final class Provenance {
    private Provenance() {}

    static Fields of(List<Model> models, ReportOptions options) {
        Fields fields = software(options.choices.command);
        Dataset dataset = options.choices.dataset;
        if (dataset != null) {
            fields.withAll(file(dataset.name(), dataset.sha256()));
        }
        if (models.isEmpty()) {
            return fields;
        }
        Model first = models.get(0);
        var providers = new LinkedHashSet<Provider>();
        for (Model model : models) {
            providers.addAll(List.of(model.test(), model.prior()));
            model.analysis().engine().integrators().stream()
                    .filter(known -> known.id().equals(model.integrator().id()))
                    .forEach(providers::add);
        }
        return fields.with(
                        "settings",
                        Fields.of(
                                        Setting.ALTERNATIVE,
                                        varying(
                                                models,
                                                model -> model.alternative().id()))
                                .with(Setting.EFFECT_SCALE, first.effectScale().id())
                                .with(
                                        Setting.INTEGRATOR,
                                        varying(
                                                models,
                                                model -> model.integrator().id()))
                                .with(
                                        "approximate",
                                        models.stream()
                                                .anyMatch(model ->
                                                        model.integrator().isApproximate()))
                                .with(
                                        Setting.TOLERANCE,
                                        models.stream()
                                                .mapToDouble(Model::tolerance)
                                                .max()
                                                .orElseThrow()))
                .with(
                        "providers",
                        providers.stream()
                                .map(provider -> Fields.of("id", provider.id())
                                        .with("origin", Bff.originOf(provider).replaceFirst(".*[/\\\\]", ""))
                                        .with("version", version(provider.getClass()))
                                        .map())
                                .toList());
    }

    static Fields software(@Nullable String command) {
        Fields fields = Fields.of("bff_version", version(Provenance.class))
                .with("java_version", System.getProperty("java.version"));
        return command == null ? fields : fields.with("command", command);
    }

    static Fields file(String name, String sha256) {
        return Fields.of("input_file", name).with("input_sha256", sha256);
    }

    static String version(Class<?> type) {
        return Objects.requireNonNullElse(type.getPackage().getImplementationVersion(), "unknown");
    }

    /** Returns the distinct values that the models have, joined. */
    static String varying(List<Model> models, Function<Model, String> property) {
        List<String> distinct =
                models.stream().map(property).distinct().limit(6).toList();
        return distinct.size() > 5
                ? String.join("; ", distinct.subList(0, 5)) + "; and others"
                : String.join("; ", distinct);
    }
}
