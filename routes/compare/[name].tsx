import { exampleHandler, ExamplePage } from "../../site/components/example_page.tsx";

export const handler = exampleHandler({ comparing: true });

export default ExamplePage;
