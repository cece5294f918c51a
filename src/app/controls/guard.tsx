import { Component, type ReactNode } from 'react';
import { messageOf } from '../store/notices.js';

interface Props {
  /** Starts a sentence. */
  name: string;
  children: ReactNode;
}

/** Keeps a failure inside one part of the page. The work lives in the store, so nothing of it is lost. */
export class Guard extends Component<Props, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <div className="empty" role="alert">
        <p>
          {this.props.name} failed: {this.state.failure}
        </p>
        <p>Your work is intact.</p>
        <button onClick={() => this.setState({ failure: undefined })}>Try again</button>
      </div>
    );
  }
}
