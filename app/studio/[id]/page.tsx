/** The layout sends one on to the project's first tab. */
export default function ProjectPage(): null {
  return null;
}
