package dev.bff.core.internal.providers;

import dev.bff.api.Provider;
import dev.bff.core.PluginException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** A plug-in that is one Java source file. It is compiled in memory, and each of its public providers is made. */
final class SourcePlugin extends ClassLoader {
    private static final int MOST_ERRORS_SHOWN = 5;

    private final Map<String, ByteArrayOutputStream> classes = new TreeMap<>();
    private final ProtectionDomain origin;

    private SourcePlugin(Path source, ClassLoader libraries) throws IOException {
        super(libraries);
        origin = new ProtectionDomain(
                new CodeSource(source.toAbsolutePath().normalize().toUri().toURL(), new Certificate[0]), null);
    }

    /**
     * Returns the providers in a file.
     *
     * @param libraries loads bff-api and these jars
     */
    static List<Provider> load(Path source, List<Path> jars, ClassLoader libraries) {
        try {
            var plugin = new SourcePlugin(source, libraries);
            plugin.compile(source, jars);
            var found = new ArrayList<Provider>();
            for (String name : plugin.classes.keySet()) {
                Class<?> type = plugin.loadClass(name);
                if (Provider.class.isAssignableFrom(type)
                        && Modifier.isPublic(type.getModifiers())
                        && !Modifier.isAbstract(type.getModifiers())) {
                    found.add(type.asSubclass(Provider.class).getConstructor().newInstance());
                }
            }
            if (found.isEmpty()) {
                throw new PluginException(
                        "The plug-in " + source
                                + " has no provider: give it a public class that implements Prior, TestStatistic, Integrator or Pooling.",
                        null);
            }
            return found;
        } catch (NoSuchMethodException e) {
            throw new PluginException(
                    "A provider in the plug-in " + source
                            + " cannot be made: give it a public constructor with no arguments.",
                    e);
        } catch (IOException | URISyntaxException | ReflectiveOperationException | LinkageError e) {
            throw new PluginException(
                    "The plug-in " + source + " cannot be loaded: " + Objects.requireNonNullElse(e.getCause(), e)
                            + Plugins.hint(e) + ".",
                    e);
        }
    }

    private void compile(Path source, List<Path> jars) throws IOException, URISyntaxException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw Plugins.noCompiler(source);
        }
        var classPath = new ArrayList<>(jars);
        classPath.add(
                0,
                Path.of(Provider.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI()));
        var problems = new DiagnosticCollector<JavaFileObject>();
        try (StandardJavaFileManager files =
                compiler.getStandardFileManager(problems, Locale.ROOT, StandardCharsets.UTF_8)) {
            files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
            if (!compiler.getTask(
                            null,
                            new InMemory(files),
                            problems,
                            List.of("-proc:none", "-g", "-nowarn"),
                            null,
                            files.getJavaFileObjects(source))
                    .call()) {
                throw new PluginException("The plug-in " + source + " does not compile:" + errors(problems), null);
            }
        }
    }

    private static String errors(DiagnosticCollector<JavaFileObject> problems) {
        List<Diagnostic<? extends JavaFileObject>> errors = problems.getDiagnostics().stream()
                .filter(problem -> problem.getKind() == Diagnostic.Kind.ERROR)
                .limit(MOST_ERRORS_SHOWN)
                .toList();
        boolean lacksPackage = errors.stream().anyMatch(error -> "compiler.err.doesnt.exist".equals(error.getCode()));
        return errors.stream()
                        .map(error -> "\n  line " + error.getLineNumber() + ": "
                                + error.getMessage(Locale.ROOT).replaceAll("\\s+", " "))
                        .collect(Collectors.joining())
                + (lacksPackage
                        ? "\n" + Plugins.OWN_LIBRARIES + ": put their jars in a folder lib beside the file."
                        : "");
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        ByteArrayOutputStream code = classes.get(name);
        if (code == null) {
            throw new ClassNotFoundException(name);
        }
        return defineClass(name, code.toByteArray(), 0, code.size(), origin);
    }

    private final class InMemory extends ForwardingJavaFileManager<JavaFileManager> {
        InMemory(JavaFileManager files) {
            super(files);
        }

        @Override
        public JavaFileObject getJavaFileForOutput(
                Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
            return new SimpleJavaFileObject(URI.create("memory:///" + name), kind) {
                @Override
                public OutputStream openOutputStream() {
                    return classes.computeIfAbsent(name, key -> new ByteArrayOutputStream());
                }
            };
        }
    }
}
