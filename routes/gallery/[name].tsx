import { exampleHandler, ExamplePage } from "../../site/components/example_page.tsx";

export const handler = exampleHandler({ comparing: false });

export default ExamplePage;
