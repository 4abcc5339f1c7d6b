package dev.bff.build;

import dev.bff.api.Message;
import dev.bff.api.Parameter;
import dev.bff.api.Provider;
import dev.bff.api.Values;
import dev.bff.core.Bff;
import dev.bff.service.Command;
import dev.bff.service.Input;
import dev.bff.service.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;

/** Writes the typed front from the declarations of the commands and providers. The build runs it, so the two cannot drift apart. */
public final class FrontWriter {
    /** The settings that name a provider, and the type that they take. */
    private static final Map<String, String> PARTS = Map.of(
            "test", "Test", "prior", "Prior", "null_prior", "Prior", "model", "Model", "integrator", "Integrator");

    private final StringBuilder out = new StringBuilder();

    private FrontWriter() {}

    public static void main(String[] args) throws IOException {
        Service service = Service.create();
        Bff engine = service.engine();
        Path folder = Files.createDirectories(Path.of(args[0], "dev/bff/typed"));
        for (var kind : Map.<String, List<? extends Provider>>of(
                        "Test",
                        engine.tests(),
                        "Prior",
                        engine.priors(),
                        "Model",
                        engine.poolings(),
                        "Integrator",
                        engine.integrators())
                .entrySet()) {
            new FrontWriter().providers(kind.getKey(), kind.getValue(), engine).save(folder, kind.getKey() + "s");
        }
        new FrontWriter().questions(service).save(folder, "Questions");
    }

    private void save(Path folder, String name) throws IOException {
        Files.writeString(folder.resolve(name + ".java"), """
                package dev.bff.typed;

                import org.apiguardian.api.API;

                /** The %s that bff ships with. The build writes this class from their declarations. */
                @API(status = API.Status.STABLE, since = "0.3.0")
                public final class %s {
                    private %2$s() {}
                %s}
                """.formatted(name.toLowerCase(Locale.ROOT), name, out));
    }

    private FrontWriter providers(String kind, List<? extends Provider> providers, Bff engine) {
        for (Provider provider : providers) {
            String type = begin(provider.id(), provider.description(), kind + "Choice");
            engine.inputsOf(provider).forEach(parameter -> parameter(type, parameter));
            out.append("    }\n");
        }
        out.append("""

                    /** Returns a plug-in by its id. {@code with} sets its parameters. */
                    public static PlugIn plugIn(String id) { return new PlugIn(id); }

                    /** A plug-in, whose parameters are not known until it is loaded. */
                    public static final class PlugIn extends %sChoice<PlugIn> {
                        private static final long serialVersionUID = 1L;

                        private PlugIn(String id) { super(id); }
                    }
                """.formatted(kind));
        return this;
    }

    private FrontWriter questions(Service service) {
        for (Command command : service.commands()) {
            String type = begin(command.name(), command.summary(), "Question");
            command.inputs(service.engine()).forEach(input -> input(type, input));
            if (command.traits().contains(Command.Trait.TABLE)) {
                method(
                        "The table, as the text of a CSV or TSV file. Its name is for messages.",
                        type,
                        "table",
                        "String name, String text",
                        "withTable(name, text)");
                method(
                        "The table, as studies that were made in memory.",
                        type,
                        "rows",
                        "java.util.List<StudyRow> rows",
                        "withRows(rows)");
            }
            out.append("    }\n");
        }
        return this;
    }

    /** Writes a factory, opens the class that it makes, and returns the name of that. */
    private String begin(String id, String description, String base) {
        String type = typeName(id);
        out.append("""

                    /** %1$s */
                    public static %2$s %3$s() { return new %2$s(); }

                    /** %1$s */
                    public static final class %2$s extends %4$s<%2$s> {
                        private static final long serialVersionUID = 1L;

                        private %2$s() { super("%5$s"); }
                """.formatted(comment(description), type, methodName(id), base, id));
        return type;
    }

    private void parameter(String type, Parameter parameter) {
        String name = parameter.name();
        String usual = Values.none()
                .find(parameter)
                .map(value -> " Default: " + value + ".")
                .orElse("");
        String help = parameter.meaning() + ": " + parameter.allowed() + "." + usual;
        if (parameter.choices().isEmpty()) {
            // Which counts are whole is not promised to stay, so every number is a double.
            method(
                    help,
                    type,
                    methodName(name),
                    parameter.isText() ? "String value" : parameter.isList() ? "double... value" : "double value",
                    "with(\"" + name + "\", value)");
            return;
        }
        String words = typeName(name).equals(type) ? type + "Kind" : typeName(name);
        out.append("""

                        /** %s */
                        public enum %s {
                            %s;

                            private final String word;

                            %2$s(String word) { this.word = word; }
                        }
                """.formatted(
                comment(parameter.meaning()),
                words,
                parameter.choices().stream()
                        .map(word -> "/** {@code " + word + "}. */ " + constantName(word) + "(\"" + word + "\")")
                        .collect(Collectors.joining(",\n            "))));
        method(help, type, methodName(name), words + " value", "with(\"" + name + "\", value.word)");
    }

    private void input(String type, Input input) {
        String name = input.name();
        String method = methodName(name);
        String plain = "with(\"" + name + "\", value)";
        if (PARTS.containsKey(name)) {
            method(
                    "The " + name.replace('_', ' ') + ", from {@link " + PARTS.get(name) + "s}.",
                    type,
                    method,
                    PARTS.get(name) + "Choice<?> value",
                    "holding(\"" + name + "\", value)");
        } else if (name.equals("alternative")) {
            method(input.help(), type, method, "dev.bff.core.Alternative value", "with(\"" + name + "\", value.id())");
        } else if (input.kind() == Input.Kind.FLAG) {
            method(input.help(), type, method, "", "with(\"" + name + "\", \"true\")");
        } else if (input.label().equals("X")) {
            method(input.help(), type, method, "double value", plain);
        } else if (input.kind() == Input.Kind.VALUE && input.takesList()) {
            method(input.help(), type, method, "double... value", plain);
            method(input.help(), type, method, "String value", plain);
        } else {
            method(input.help(), type, method, input.takesList() ? "String... value" : "String value", plain);
        }
    }

    private void method(String help, String type, String name, String arguments, String body) {
        out.append("\n        /** %s */\n        public %s %s(%s) { return %s; }\n"
                .formatted(comment(help), type, name, arguments, body));
    }

    private static String comment(String text) {
        String plain = Message.spell(text, FrontWriter::methodName)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("*/", "* /");
        return (plain.startsWith("the ") || plain.startsWith("a ")
                        ? Character.toUpperCase(plain.charAt(0)) + plain.substring(1)
                        : plain)
                + (plain.endsWith(".") ? "" : ".");
    }

    private static String typeName(String id) {
        return Arrays.stream(id.split("[-_ ]"))
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining());
    }

    private static String methodName(String id) {
        String name = id.charAt(0) + typeName(id).substring(1);
        return SourceVersion.isKeyword(name) ? name + "Value" : name;
    }

    private static String constantName(String word) {
        String name = word.toUpperCase(Locale.ROOT).replaceAll("\\W", "_");
        return SourceVersion.isIdentifier(name) ? name : "OF_" + name;
    }
}
