import { tuneEngine } from '../workspace/engine';
import { startServer } from './server';

tuneEngine();
startServer();
