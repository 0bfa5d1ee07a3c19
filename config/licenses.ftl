The jars of others in the archive's folder of this name, with the licences that their POMs declare.
Several licences are separated by " / ". A jar's name may end in a classifier, such as its platform.

Jar | Maven coordinates | Licence | Home page
<#list dependencyMap as entry>
<#assign jar = entry.getKey()/>
${jar.artifactId} | ${jar.groupId}:${jar.artifactId}:${jar.version} | ${entry.getValue()?join(" / ")} | ${jar.url!"-"}
</#list>
